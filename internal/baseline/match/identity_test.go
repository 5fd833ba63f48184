package match_test

var replacements = []scenario{
	{"another parameter of a wrapped header", `
function price(
  user: any, ◀ !Unexpected any
  count: number,
) {
  const net = user.rate * count;
  return withTax(net);
}`, `
function price(
  user: User,
  count: number,
  options: any, ◀ !Unexpected any
) {
  const net = user.rate * count;
  return withTax(net);
}`},
	{"another unused import", `
import json
import os ◀ !'os' imported but unused
import sys`, `
import json
import shutil ◀ !'shutil' imported but unused
import sys`},
	{"another unused import, named without quotes", `
import json
from app.models import Order ◀ !Unused Order imported from app.models`, `
import json
from app.models import Invoice ◀ !Unused Invoice imported from app.models`},
	{"another name in a wrapped import", `
from app.models import ( ◀ !'app.models.Order' imported but unused
    Customer,
    Order,
)`, `
from app.models import ( ◀ !'app.models.Invoice' imported but unused
    Customer,
    Invoice,
)`},
	{"another required module", `
const fs = require('fs'); ◀ !'fs' is assigned a value but never used
start();`, `
const net = require('net'); ◀ !'net' is assigned a value but never used
start();`},
	{"another destructured name", `
const { join } = require('path'); ◀ !'join' is assigned a value but never used
start();`, `
const { resolve } = require('path'); ◀ !'resolve' is assigned a value but never used
start();`},
	{"another undefined name in a condition", `
function check(user) {
  if (isAdmin) { ◀ !'isAdmin' is not defined
    grant(user, everything());
  }
}`, `
function check(user) {
  if (isOwner) { ◀ !'isOwner' is not defined
    grant(user, everything());
  }
}`},
	{"another undefined name in a default value", `
def fetch(url, timeout=DEFAULT): ◀ !undefined name 'DEFAULT'
    return session.get(url, timeout=timeout)`, `
def fetch(url, timeout=TIMEOTU): ◀ !undefined name 'TIMEOTU'
    return session.get(url, timeout=timeout)`},
	{"another unassigned variable in shell", `
set -e
cp "$source" /srv/www ◀ !source is referenced but not assigned`, `
set -e
cp "$bundle" /srv/www ◀ !bundle is referenced but not assigned`},
	{"another unused variable in C", `
int main(void)
{
    int retries = 3; ◀ !Variable 'retries' is assigned a value that is never used
    return serve();
}`, `
int main(void)
{
    int timeout = 30; ◀ !Variable 'timeout' is assigned a value that is never used
    return serve();
}`},
	{"another function in C", `
#include <string.h>

static int count_lines(const char *text) ◀ !The function is never used
{
    int lines = 0;
    while ((text = strchr(text, 10)))
        lines++;
    return 0;
}`, `
#include <string.h>

static int print_banner(const char *text) ◀ !The function is never used
{
    fputs(BORDER, stdout);
    puts(text);
    return 0;
}`},
	{"another function in JavaScript", `
const slug = (text) => { ◀ !Missing JSDoc comment
  return text.toLowerCase().replace(/ /g, '-');
};`, `
const initials = (text) => { ◀ !Missing JSDoc comment
  const parts = split(text);
  return parts.map(first).join('');
};`},
	{"the same rule inside another function", `
import re

def ask(prompt):
    answer = input(prompt)
    return eval(answer) ◀ !eval is unsafe`, `
import re

def restore(path):
    with open(path) as saved:
        return eval(saved.read()) ◀ !eval is unsafe`},
	{"another undefined base class", `
class Cart(Base): ◀ !undefined name 'Base'
    items = field(default_factory=list)`, `
class Cart(Model): ◀ !undefined name 'Model'
    items = field(default_factory=list)`},
	{"another function in shell", `
clean_up() { ◀ !clean_up is never invoked
  rm -rf "$work"
}`, `
show_help() { ◀ !show_help is never invoked
  cat README
}`},
	{"another check of the same linter", `
func run(input string) {
	exec.Command(input).Run() ◀ !G104: Errors unhandled
}`, `
func run(input string) {
	exec.Command(input).Run() ◀ !G204: Subprocess launched with variable
}`},
	{"another check with a name for a code", `
func Run(input string) { ◀ !exported: function Run should have a comment
	start(input)
}`, `
func Run(input string, n int) { ◀ !unused-parameter: function Run should have no parameter 'n'
	start(input)
}`},
	{"another check without a code", `
start()
x := fmt.Sprintf("%s", name) ◀ !the argument is already a string`, `
start()
x := fmt.Sprintf("%d", name) ◀ !format has a verb of wrong type`},
}

var renames = []scenario{
	{"other uses renamed alike", `
def clean(value):
    value = unicode(value) ◀ undefined name 'unicode'
    log(value)
    return isinstance(value, unicode) ◀ undefined name 'unicode'`, `
def clean(value):
    value = text_type(value) ◀ undefined name 'text_type'
    log(value)
    return isinstance(value, text_type) ◀ undefined name 'text_type'`},
	{"a receiver in a quoted call", `
f := open(name)
defer f.Close() ◀ the result of 'f.Close' is not checked`, `
file := open(name)
defer file.Close() ◀ the result of 'file.Close' is not checked`},
	{"a name that leads the message", `
tmp = load() ◀ tmp: unused variable`, `
rows = load() ◀ rows: unused variable`},
	{"an unused parameter", `
function handle(request, res) { ◀ 'res' is defined but never used
  log(request.url);
}`, `
function handle(request, response) { ◀ 'response' is defined but never used
  log(request.url);
}`},
	{"a caught error", `
try { start(); } catch (e) { stop(); } ◀ 'e' is defined but never used`, `
try { start(); } catch (error) { stop(); } ◀ 'error' is defined but never used`},
	{"a comment that the message repeats", `
start()  # TODO: retry on falure ◀ TODO: retry on falure`, `
start()  # TODO: retry on failure ◀ TODO: retry on failure`},
	{"a function with all its names", `
def f(s): ◀ Missing docstring
    return eval(s)`, `
def parse(text): ◀ Missing docstring
    return eval(text)`},
	{"a rewritten function whose callers follow", `
def strip(text): ◀ Missing docstring
    return re.sub("<.*?>", "", text)

print(strip(page), end="")`, `
def plain(text): ◀ Missing docstring
    tree = parse_html(text)
    return tree.content()

print(plain(page), end="")`},
	{"a C function renamed and wrapped", `
static int parse(const char *text, size_t length, struct options *out) { ◀ 'parse' is too complex
    if (length == 0) return -1;
    out->verbose = strchr(text, 'v') != NULL;
    return 0;
}`, `
static int
read_options(const char *text, ◀ 'read_options' is too complex
             size_t length,
             struct options *out)
{
    if (length == 0) return -1;
    out->verbose = strchr(text, 'v') != NULL;
    return 0;
}`},
	{"a function renamed, wrapped and moved", `
-- a.js
start();
function total(items, tax) { ◀ Function 'total' is too complex
  const net = items.reduce((sum, item) => sum + item.price, 0);
  return Math.round(net * (1 + tax.rate));
}
-- b.js
stop();`, `
-- a.js
start();
-- b.js
stop();
export const grossPrice = ( ◀ Arrow function is too complex
  items,
  tax,
) => {
  const net = items.reduce((sum, item) => sum + item.price, 0);
  return Math.round(net * (1 + tax.rate));
};`},
	{"a body that moves out from under its name", `
def load(path): ◀ 'load' is too complex
    text = read(path, encoding="utf-8")
    return parse(text) if text else None`, `
def load(path):
    return cached(load_uncached, path)

def load_uncached(path): ◀ 'load_uncached' is too complex
    text = read(path, encoding="utf-8")
    return parse(text) if text else None`},
}

var neighbours = []scenario{
	{"a function with the old parameters", `
function save(user, options) { ◀ Missing JSDoc comment
  store.put(user);
}`, `
function check(user, options) { ◀ !Missing JSDoc comment
  assert(user.name);
}

async function save(account, { force = false } = {}) { ◀ Missing JSDoc comment
  await database.write(account, force);
}`},
	{"a new function above a renamed one", `
def fetch(url, retries, timeout): ◀ Too many arguments
    reply = session.get(url, timeout=timeout)
    return reply.json()`, `
def probe(url, retries, timeout): ◀ !Too many arguments
    return ping(host_of(url))

def download( ◀ Too many arguments
    url, retries, timeout, headers=None
):
    reply = session.get(url, timeout=timeout)
    return reply.json()`},
	{"a call that starts as a wrapped one does", `
def test_upload(server):
    r = call(server, "upload", "report.csv") ◀ "r" is too short
    assert r.ok`, `
def test_upload(server):
    r = call(server, "login", "guest") ◀ !"r" is too short
    r = call( ◀ "r" is too short
        server,
        "upload",
        "report.csv",
    )
    assert r.ok`},
	{"a line that shares only common words", `
int check(struct job *job) {
    trace(job, job->name, job->id);
    sprintf(job->note, "quota exceeded", job->id); ◀ sprintf is unsafe
    return job->id;
}`, `
int check(struct job *job) {
    trace(job, job->name, job->id);
    sprintf(job->note, job->name, job->id); ◀ !sprintf is unsafe
    sprintf(reason, "quota exceeded"); ◀ sprintf is unsafe
    return job->id;
}`},
	{"a copy of a line that gained a comment", `
func save() error {
	flush(buffer)
	return err ◀ error is not wrapped
}`, `
func save() error {
	if err = lock(); err != nil {
		return err ◀ !error is not wrapped
	}
	flush(buffer)
	return err // checked ◀ error is not wrapped
}`},
	{"a command continued with backslashes", `
set -e
rsync -a $build/site $host:/srv/www ◀ quote this
echo done`, `
set -e
rsync -a $build/docs $host:/srv/docs ◀ !quote this
rsync -a $build/site \ ◀ quote this
  $host:/srv/www
echo done`},
}

var loneStatements = []scenario{
	{"to another file, nearly equal", `
-- a.py
PORT = 8080
TITLE = "Shop %s" % release ◀ Use an f-string
WORKERS = 4
-- b.py
WIDTH = 72`, `
-- a.py
PORT = 8080
WORKERS = 4
-- b.py
WIDTH = 72
TITLE = "Shop %s" % build.release ◀ Use an f-string`},
	{"within its function", `
deploy() {
  cd $dir ◀ quote this
  if ready; then
    make install
  fi
  notify
}`, `
deploy() {
  if ready; then
    make install
    cd $dir ◀ quote this
  fi
  notify
}`},
	{"to another function", `
void init(void) {
    open_log();
    sprintf(banner, "%s %d", product, version); ◀ sprintf is unsafe
}
void greet(void) {
    puts(banner);
}`, `
void init(void) {
    open_log();
}
void greet(void) {
    sprintf(banner, "%s %d", product, version); ◀ sprintf is unsafe
    puts(banner);
}`},
	{"past another import that takes its place", `
import sys ◀ Unused import sys
import json
import re

main()`, `
import abc ◀ !Unused import abc
import json
import re
import sys ◀ Unused import sys

main()`},
	{"within a list", `
steps:
  - zip ◀ unknown step
  - build the site
  - lint the pages`, `
steps:
  - build the site
  - lint the pages
  - zip ◀ unknown step`},
	{"not to a shorter statement that shares its words", `
var Reporter = require('./reporter'); ◀ !no var
function start() {
  listen(port, host);
}`, `
function start() {
  listen(port, host);
  var reporter = {}; ◀ !no var
}`},
	{"not when it turns up twice", `
-- a.js
listen(port, host);
var retryLimit = settings.retries; ◀ !no var
-- b.js
stop();
-- c.js
wait();`, `
-- a.js
listen(port, host);
-- b.js
stop();
var retryLimit = settings.retries; ◀ !no var
-- c.js
wait();
var retryLimit = settings.retries; ◀ !no var`},
	{"not with another string", `
console.log('starting', name); ◀ !no console
start(name);

stop(name);`, `
start(name);

stop(name);
console.log('stopped', name); ◀ !no console`},
	{"not a stock phrase in another function", `
function once(fn) {
  called = true;
  return fn.apply(this, arguments); ◀ !use rest parameters
}
function later(callback) {
  wait(callback, callback.delay);
}`, `
function once(fn) {
  called = true;
}
function later(callback) {
  wait(callback, callback.delay);
  return callback.apply(this, arguments); ◀ !use rest parameters
}`},
	{"not a short one in another callback", `
it('starts', () => {
  console.log(job); ◀ !no console
  start(job);
});
it('stops', () => {
  stop(job);
});`, `
it('starts', () => {
  start(job);
});
it('stops', () => {
  stop(job);
  console.log(job); ◀ !no console
});`},
	{"not an import in another file", `
-- a.py
import os ◀ !'os' is unused
start()
-- b.py
stop()`, `
-- a.py
start()
-- b.py
import os ◀ !'os' is unused
stop()`},
}

var wholeFiles = []scenario{
	{"a first line that is corrected, under a new one with the finding", `
FROM debian ◀ !Always tag the version of an image
RUN make`, `
FROM node AS web ◀ !Always tag the version of an image
RUN npm ci

FROM debian:12
RUN make`},
	{"imports on first lines that name the same files", `
-- models.py
ORDERS = []
-- utils.py
DEBUG = False
-- a.py
from utils import models ◀ !Unused models imported from utils
start()
-- b.py
stop()`, `
-- models.py
ORDERS = []
-- utils.py
DEBUG = False
-- a.py
start()
-- b.py
from models import utils ◀ !Unused utils imported from models
stop()`},
	{"the first line goes", `
cd /srv ◀ Add a shebang
make
make install`, `
make ◀ Add a shebang
make install`},
	{"a finding about the first line goes with it", `
var a = 1 ◀ !Unexpected var
let b = 2
run(b)`, `
var b = 2 ◀ !Unexpected var
run(b)`},
	{"corrected in one file and missing in a new one", `
-- a.py
start() ◀ !Missing module docstring`, `
-- a.py
"""Starts."""
start()
-- b.py
stop() ◀ !Missing module docstring`},
	{"duplicates get another host", `
-- src/shop/cart.py
add()
-- src/shop/till.py
add() ◀ Similar lines in 2 files ==shop.cart:[1:9] ==shop.till:[4:12]`, `
-- src/shop/cart.py
add()
-- src/shop/till.py
add()
-- src/shop/zone.py
ZONES = [] ◀ Similar lines in 2 files ==shop.cart:[1:9] ==shop.till:[4:12]`},
	{"other duplicates get the same host", `
-- cart.py
add()
-- stock.py
count()
-- till.py
add() ◀ !Similar lines in 2 files ==cart:[1:9] ==till:[4:12]`, `
-- cart.py
remove()
-- stock.py
add()
-- till.py
add() ◀ !Similar lines in 2 files ==stock:[1:9] ==till:[4:12]`},
}
