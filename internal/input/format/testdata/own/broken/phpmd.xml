<?xml version="1.0" encoding="UTF-8" ?>
<pmd version="@package_version@" tool="phpmd" timestamp="2026-12-21T16:16:49+00:00">
  <error filename="" msg="Unexpected token: {, line: 1, col: 19, file: /code/cart.php.
#22 {main}" />
</pmd>
