package match_test

// scenario is a change, written as parseCommit reads it.
type scenario struct{ name, before, after string }

var stayOld = []scenario{
	{"shifted lines", `
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe`, `
import os
import sys

def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe`},
	{"an edit to its line", `
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe`, `
def load(path):
    text = read(path)
    return eval(text.strip(), {})  # trusted ◀ eval is unsafe`},
	{"its line rewritten in place", `
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe`, `
def load(path):
    text = read(path)
    yield from map(eval, text.splitlines()) ◀ eval is unsafe`},
	{"re-indenting", `
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe`, `
class Store:
    def load(path):
        text = read(path)
        return eval(text) ◀ eval is unsafe`},
	{"a line split by a formatter", `
function send(user) {
  const reply = post(user.address, { retries: 3, timeout: 500 }); ◀ magic number 3 ◀ magic number 500
  return reply.status;
}`, `
function send(user) {
  const reply = post(user.address, {
    retries: 3, ◀ magic number 3
    timeout: 500, ◀ magic number 500
  });
  return reply.status;
}`},
	{"lines joined by a formatter", `
def area(shape):
    result = compute(
        shape.width,
        3.14, ◀ magic number 3.14
        eval(shape.unit), ◀ eval is unsafe
    )
    return result`, `
def area(shape):
    result = compute(shape.width, 3.14, eval(shape.unit)) ◀ magic number 3.14 ◀ eval is unsafe
    return result`},
	{"other quotes and semicolons", `
var a = require('a') ◀ no var
var b = require('b') ◀ no var
run(a, 'fast') ◀ 'run' is undefined`, `
var a = require("a"); ◀ no var
var b = require("b"); ◀ no var
run(a, "fast"); ◀ 'run' is undefined`},
	{"a renamed variable", `
def count(rows):
    n = len(rows) ◀ 'n' is too short
    tmp = 0 ◀ 'tmp' is unused
    return n`, `
def count(rows):
    k = len(rows) ◀ 'k' is too short
    scratch = 0 ◀ 'scratch' is unused
    return k`},
	{"a renamed function", `
function total(items) { ◀ Function 'total' is too complex
  let sum = 0;
  for (const item of items) {
    if (item.price == null) continue; ◀ use ===
    sum += item.price;
  }
  return sum;
}`, `
function priceOf(items) { ◀ Function 'priceOf' is too complex
  let sum = 0;
  for (const item of items) {
    if (item.price == null) continue; ◀ use ===
    sum += item.price;
  }
  return sum;
}`},
	{"a message that names the renamed enclosing function", `
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe in load()`, `
def parse(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe in parse()`},
	{"a function that became an arrow function", `
main()

function main () { ◀ Function 'main' is too long
  const args = parse(process.argv)
  report(args)
}`, `
const main = () => { ◀ Arrow function is too long
  const args = parse(process.argv)
  report(args)
}

main()`},
	{"a function that became a method", `
Cart.prototype.total = function (tax) { ◀ no value is returned at the end of function
  if (tax) return this.sum * tax
}`, `
class Cart {
  total (tax) { ◀ no value is returned at the end of method 'total'
    if (tax) return this.sum * tax
  }
}`},
	{"a renamed file", `
-- a.js
function total(items) {
  let sum = 0;
  for (const item of items) {
    if (item.price == null) continue; ◀ use ===
    sum += item.price;
  }
  return sum;
}`, `
-- lib/b.js
function total(items) {
  let sum = 0;
  for (const item of items) {
    if (item.price == null) continue; ◀ use ===
    sum += item.price;
  }
  return sum;
}`},
	{"a small file renamed with its variables", `
-- a.py
def total(items):
    result = 0
    for item in items:
        result += eval(item) ◀ eval is unsafe
    return result`, `
-- b.py
def total(items):
    acc = 0
    for entry in items:
        acc += eval(entry) ◀ eval is unsafe
    return acc`},
	{"a small file renamed with all its names", `
-- a.py
def f(s):
    v = eval(s) ◀ eval is unsafe
    return v`, `
-- b.py
def parse(text):
	value = eval(text) ◀ eval is unsafe
	return value`},
	{"a script renamed with its variables", `
-- a.py
s = input()
v = eval(s) ◀ eval is unsafe
print(v)`, `
-- b.py
text = input()
value = eval(text) ◀ eval is unsafe
print(value)`},
	{"a short function moved with renamed variables", `
def f(s):
    v = eval(s) ◀ eval is unsafe
    return v

def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))`, `
def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))

def f(text):
    value = eval(text) ◀ eval is unsafe
    return value`},
	{"a two-line function moved with a renamed parameter", `
-- a.py
function run(s) {
  return eval(s); ◀ eval is unsafe
}
start();
-- b.py
stop();`, `
-- a.py
start();
-- b.py
stop();
function run(code) {
  return eval(code); ◀ eval is unsafe
}`},
	{"a split file", `
-- a.py
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe

def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path) ◀ bad format`, `
-- read.py
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe
-- write.py
import log

def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path) ◀ bad format`},
	{"a move within the file", `
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe

def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)`, `
def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)

def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe`},
	{"a move to another file", `
-- a.py
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe

def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)
-- b.py
import os`, `
-- a.py
def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)
-- b.py
import os

def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe`},
	{"a move of a two-line function", `
-- a.py
def run(s):
    exec(s) ◀ exec is unsafe

def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)
-- b.py
import os`, `
-- a.py
def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)
-- b.py
import os

def run(s):
    exec(s) ◀ exec is unsafe`},
	{"short code that moved and was rewritten", `
-- all.js
exports.newer = newer
function newer (a, b) {
  return compare(a, b) > 0 ◀ magic number 0
}
-- newer.js
const compare = require('./compare')`, `
-- all.js
module.exports = {}
-- newer.js
const compare = require('./compare')
const newer = (a, b) => compare(a, b) > 0 ◀ magic number 0
module.exports = newer`},
	{"sorted imports", `
import sys ◀ 'sys' is unused
import json
import os
import re

main()`, `
import json
import os
import re
import sys ◀ 'sys' is unused

main()`},
	{"numbers in its message", `
function total(items) { ◀ 8 lines, 1.5 times the limit
  let sum = 0;
  for (const item of items) {
    if (item.price == null) continue; ◀ use ===
    sum += item.price;
  }
  return sum;
}`, `
function total(items) { ◀ 1,009 lines, 12.25 times the limit
  check(items);
  let sum = 0;
  for (const item of items) {
    if (item.price == null) continue; ◀ use ===
    sum += item.price;
  }
  return sum;
}`},
	{"a file that is still too long", `
one()
two()
three() ◀ the file has 5 lines …5
four()
five()`, `
zero()
one()
two() ◀ the file has 5 lines …5
four()
five()`},
	{"a finding about the file on its first line", `
import os ◀ no module docstring

os.sync()`, `
import abc ◀ no module docstring
import os

os.sync()`},
}

var copies = []scenario{
	{"a function pasted below", `
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe`, `
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe

def again(path):
    text = read(path)
    return eval(text) ◀ !eval is unsafe`},
	{"a function pasted above", `
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe`, `
def again(path):
    text = read(path)
    return eval(text) ◀ !eval is unsafe

def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe`},
	{"an exact copy pasted above other code", `
def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)

def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe`, `
def load(path):
    text = read(path)
    return eval(text) ◀ !eval is unsafe

def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)

def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe`},
	{"an exact copy pasted below other code", `
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe

def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)`, `
def load(path):
    text = read(path)
    return eval(text) ◀ eval is unsafe

def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)

def load(path):
    text = read(path)
    return eval(text) ◀ !eval is unsafe`},
	{"a copy in another file", `
-- b.js
function total(items) {
  let sum = 0;
  for (const item of items) {
    if (item.price == null) continue; ◀ use ===
    sum += item.price;
  }
  return sum;
}`, `
-- a.js
function total(items) {
  let sum = 0;
  for (const item of items) {
    if (item.price == null) continue; ◀ !use ===
    sum += item.price;
  }
  return sum;
}
-- b.js
function total(items) {
  let sum = 0;
  for (const item of items) {
    if (item.price == null) continue; ◀ use ===
    sum += item.price;
  }
  return sum;
}`},
	{"a copy in another file while the original is edited", `
-- b.js
function total(items) {
  let sum = 0;
  for (const item of items) {
    if (item.price == null) continue; ◀ use ===
    sum += item.price;
  }
  return sum;
}`, `
-- a.js
function total(items) {
  let sum = 0;
  for (const item of items) {
    if (item.price == null) continue; ◀ !use ===
    sum += item.price;
  }
  return sum;
}
-- b.js
function total(items) {
  let sum = 0;
  for (const item of items) {
    if (item.price == null) continue; // free ◀ use ===
    sum += item.price;
  }
  return sum;
}`},
	{"a line pasted above", `
def start(job):
    job.prepare()
    job.run()

def stop(job):
    job.cancel()
    print(job) ◀ print found
    job.wait()`, `
def start(job):
    job.prepare()
    print(job) ◀ !print found
    job.run()

def stop(job):
    job.cancel()
    print(job) ◀ print found
    job.wait()`},
	{"a line pasted below", `
def start(job):
    job.prepare()
    print(job) ◀ print found
    job.run()

def stop(job):
    job.cancel()
    job.wait()`, `
def start(job):
    job.prepare()
    print(job) ◀ print found
    job.run()

def stop(job):
    job.cancel()
    print(job) ◀ !print found
    job.wait()`},
	{"a line doubled", `
def start(job):
    job.prepare()
    print(job) ◀ print found
    job.run()

def stop(job):
    job.cancel()
    job.wait()`, `
def start(job):
    job.prepare()
    print(job) ◀ print found
    print(job) ◀ !print found
    job.run()

def stop(job):
    job.cancel()
    job.wait()`},
	{"one more on the same line", `
if (a == b) go(); ◀ use === @7`, `
if (c == d || a == b) go(); ◀ !use === @7 ◀ use === @17`},
}

var lookAlikes = []scenario{
	{"corrected, and added nearby", `
def start(job):
    job.prepare()
    print(job) ◀ !print found
    job.run()

def stop(job):
    job.cancel()
    job.wait()`, `
def start(job):
    job.prepare()
    log(job)
    job.run()

def stop(job):
    job.cancel()
    print(job) ◀ !print found
    job.wait()`},
	{"deleted, and added nearby", `
def start(job):
    job.prepare()
    print(job) ◀ !print found
    job.run()

def stop(job):
    job.cancel()
    job.wait()`, `
def start(job):
    job.prepare()
    job.run()

def stop(job):
    job.cancel()
    print(job) ◀ !print found
    job.wait()`},
	{"deleted, and added above", `
def start(job):
    job.prepare()
    job.run()

def stop(job):
    job.cancel()
    print(job) ◀ !print found
    job.wait()`, `
def start(job):
    job.prepare()
    print(job) ◀ !print found
    job.run()

def stop(job):
    job.cancel()
    job.wait()`},
	{"deleted, and added far away", `
def start(job):
    job.prepare()
    print(job) ◀ !print found
    job.run()

def stop(job):
    job.cancel()
    job.wait()

def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)`, `
def start(job):
    job.prepare()
    job.run()

def stop(job):
    job.cancel()
    job.wait()

def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)
    print(job) ◀ !print found`},
	{"corrected, and added in another file", `
-- a.py
def start(job):
    job.prepare()
    print(job) ◀ !print found
    job.run()

def stop(job):
    job.cancel()
    job.wait()
-- b.py
def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)`, `
-- a.py
def start(job):
    job.prepare()
    log(job)
    job.run()

def stop(job):
    job.cancel()
    job.wait()
-- b.py
def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)
    print(job) ◀ !print found`},
	{"deleted, and added in a new file", `
-- a.py
def start(job):
    job.prepare()
    print(job) ◀ !print found
    job.run()

def stop(job):
    job.cancel()
    job.wait()`, `
-- a.py
def start(job):
    job.prepare()
    job.run()

def stop(job):
    job.cancel()
    job.wait()
-- b.py
def show(job):
    print(job) ◀ !print found`},
	{"deleted with its function, and added in another", `
def load(path):
    text = read(path)
    return eval(text) ◀ !eval is unsafe

def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)`, `
def save(path, data):
    with open(path, "w") as out:
        out.write(repr(data))
    log.info("saved %s", path)

def ask(prompt):
    text = input(prompt).lower()
    return eval(text) ◀ !eval is unsafe`},
	{"corrected, and added two lines below", `
function f(a, b) {
  if (a == null) return; ◀ !use ===
  a = next(b);
  use(a);
}`, `
function f(a, b) {
  if (a === null) return;
  a = next(b);
  if (a == null) return; ◀ !use ===
  use(a);
}`},
	{"a small file deleted, and an unrelated one added", `
-- a.py
def f(s):
    v = eval(s) ◀ !eval is unsafe
    return v`, `
-- b.py
def ask(prompt):
    answer = eval(input(prompt)) ◀ !eval is unsafe
    return answer`},
	{"a file of the same form that calls other things", `
-- a.py
def load(path):
    text = read(path)
    return eval(text) ◀ !eval is unsafe`, `
-- b.py
def ask(prompt):
    answer = input(prompt)
    return eval(answer) ◀ !eval is unsafe`},
	{"a file whose names do not correspond", `
-- a.py
def f(s):
    v = eval(s) ◀ !eval is unsafe
    return v`, `
-- b.py
def check(text):
    value = eval(text) ◀ !eval is unsafe
    return text`},
	{"a two-line function that shares only its form", `
-- a.py
def f(s):
    return eval(s) ◀ !eval is unsafe`, `
-- b.py
def parse(text):
    return eval(text) ◀ !eval is unsafe`},
	{"corrected, and its old form added under other names", `
-- a.py
def f(s):
    v = eval(s) ◀ !eval is unsafe
    return v`, `
-- a.py
def f(s):
    v = int(s)
    return v
-- b.py
def parse(text):
    value = eval(text) ◀ !eval is unsafe
    return value`},
	{"another name on the same line", `
from os import path, sep ◀ !'path' is unused

print(sep)`, `
from os import path, sep ◀ !'sep' is unused

print(path)`},
	{"another entry of a similar list", `
-- a.js
var fs = require('fs') ◀ !no var
var url = require('url') ◀ !no var
serve(fs, url)
-- b.js
const net = require('net')
listen(net)`, `
-- a.js
serve()
-- b.js
const net = require('net')
var once = require('once') ◀ !no var
listen(net)`},
	{"on lines that the change left alone", `
import os ◀ !'os' is unused
import re

re.purge()`, `
import os
import re ◀ !'re' is unused

os.sync()`},
}
