"""What the Planning Section does, over HTTP, and invented files to attach."""

import re
from io import BytesIO

from PIL import Image
from pypdf import PdfReader


class Planner:
    """The demo's current plan has a first edition, and the one before it has none."""

    def __init__(self, team, beside=None):
        self.team, self.url = team, f"/incidents/{team.form('iap', beside)}"

    def post(self, page, **fields):
        return self.team.psc.post(f"{self.url}/{page}", data=fields)

    def page(self):
        return self.team.psc.get(f"{self.url}/assemble")

    def keys(self):
        return re.findall(r'id="tick-([\w-]+)"', self.page().text)

    def keep_only(self, *keys):
        for key in set(self.keys()) - set(keys):
            self.post("line", key=key, do="tick")

    def attach(self, data, name="Map.pdf", **fields):
        return self.post("attachments", file=(BytesIO(data), name), **fields)

    def seen(self):
        return re.search(r'name="seen" value="(\w+)"', self.page().text)[1]

    def publish(self, **fields):
        response = self.post("publish", seen=self.seen(), **fields)
        assert response.status_code == 302, response.text

    def link(self, **fields):
        """Its address and its id."""
        assert self.post("links", **fields).status_code == 302
        page = self.team.psc.get(f"{self.url}/links").text
        return re.search(r"/plan/[\w-]{20,}", page)[0], re.search(r'"link" value="(\w+)"', page)[1]

    def correct_hazards(self, text):
        assert self.team.aobd.set("hazards", text) is None
        assert (self.team.aobd.act("complete"), self.team.osc.act("approve")) == (None, None)


def pages_in(pdf):
    """The words of each page."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]


def text_of(response):
    assert response.status_code == 200, response.text
    return " ".join(pages_in(response.data))


def picture(kind="PNG", size=(60, 40), **options):
    """White, with a red top left quarter."""
    image = Image.new("RGB", size, "white")
    image.paste("red", (0, 0, size[0] // 2, size[1] // 2))
    file = BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()
