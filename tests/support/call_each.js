import { json } from "node:stream/consumers";

const [url, name] = process.argv.slice(2);
const module = await import(url);
const calls = await json(process.stdin);
process.stdout.write(JSON.stringify(await Promise.all(calls.map((args) => module[name](...args)))));
