"""A person with a device in their hands, in real Chromium."""

import time

from playwright.sync_api import expect

TABLET = {"width": 1180, "height": 820}
PHONE = {"width": 390, "height": 844}
NO_WORKER_YET = "no_worker_yet"
"""A device with this cookie does not stock up, which is half of what a test costs."""
PUT_OFF_THE_WORKER = f"""if (navigator.serviceWorker) {{
  const register = navigator.serviceWorker.register.bind(navigator.serviceWorker);
  navigator.serviceWorker.register = (...given) =>
    document.cookie.includes("{NO_WORKER_YET}") ? Promise.reject() : register(...given);
}}"""
UNEXPECTED = "Unexpected error:"
"""How `sync/errors.js` tells the console of an error, also of one that a `catch` took."""

expect.set_options(timeout=15_000)


class Tablet:
    def __init__(self, context, faults):
        self.context, self.taps = context, 0
        context.on("weberror", lambda error: faults.append(error.error.stack or str(error.error)))

        def listen(said):
            if said.text.startswith(UNEXPECTED) or "Content Security Policy" in said.text:
                faults.append(said.text)

        context.on("console", listen)
        context.on("serviceworker", lambda worker: worker.on("console", listen))
        self.page = context.new_page()

    @property
    def status(self):
        return self.page.locator("#sync-status")

    def sign_in(self, username, then="/now/ics220"):
        self.page.goto(f"/login?next={then}")
        self.enter_password(username)
        return self

    def enter_password(self, username, password="demo"):
        self.page.fill("[name=username]", username)
        self.page.fill("[name=password]", password)
        self.press("Sign in")
        expect(self.status).to_be_visible()

    def sign_out(self):
        self.page.get_by_label("Menu for").click()
        self.press("Sign out")

    def wait_until_ready(self):
        self.context.clear_cookies(name=NO_WORKER_YET)
        self.page.evaluate("dispatchEvent(new Event('online'))")
        expect(self.status).to_have_attribute("data-offline-ready", "true", timeout=30_000)
        return self

    def wait_until_sent(self):
        self.expect_pending(0)
        expect(self.status).not_to_have_attribute("data-tone", "busy")

    def expect_pending(self, count):
        expect(self.status).to_have_attribute("data-pending", str(count))
        expect(self.status).not_to_have_attribute("data-storing", "")

    def wait_for(self, is_so, seconds=30):
        """For what only the server can see. The page goes on running meanwhile."""
        deadline = time.monotonic() + seconds
        while not is_so():
            assert time.monotonic() < deadline, f"It is not so after {seconds} seconds."
            self.page.wait_for_timeout(100)

    def lose_signal(self):
        self.wait_until_ready()
        self.context.set_offline(True)
        expect(self.status).to_have_attribute("data-tone", "offline")
        return self

    def regain_signal(self):
        self.context.set_offline(False)

    def reopen(self, path="/now/ics220"):
        """Closes the app, and opens it again."""
        self.page.close()
        self.page = self.context.new_page()
        self.page.goto(path)

    def field(self, path):
        return self.page.locator(f'[name="{path}"]')

    def type(self, path, text):
        self.field(path).fill(text)
        self.field(path).blur()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def press(self, name):
        self.tap(self.button(name))

    def tap(self, target):
        self.taps += 1
        target.click()

    def follow(self, name):
        self.tap(self.page.get_by_role("link", name=name, exact=True))

    def add_row(self, noun, **values):
        """Returns the new row's path."""
        self.press(f"Add {noun}")
        row = self.page.locator(":focus").get_attribute("name").rpartition(".")[0]
        for key, text in values.items():
            self.type(f"{row}.{key}", text)
        return row

    def row_menu(self, row, choice):
        holder = self.page.locator(f'[data-row="{row}"]')
        if not holder.locator(".menu[open]").count():
            holder.locator("summary").click()
        holder.get_by_role("button", name=choice).click()

    def rows(self, key):
        rows = self.page.locator(f'[data-list="{key}"] [data-row]')
        return rows.evaluate_all("rows => rows.map((row) => row.dataset.row)")

    def sign(self, step, name="A. Signature"):
        self.press(step)
        self.page.get_by_label("Type your name to sign").fill(name)
        self.press("Sign")

    def expect_state(self, state):
        expect(self.page.locator("#state")).to_have_text(state)
