<?xml version="1.0" encoding="UTF-8" ?>
<pmd version="@package_version@" tool="phpmd" timestamp="2026-12-21T16:16:49+00:00">
  <file name="/code/cart.php">
    <violation beginline="4" endline="4" rule="UnusedFormalParameter" ruleset="Unused Code Rules" externalInfoUrl="https://phpmd.org/rules/unusedcode.html#unusedformalparameter" priority="3">
      Avoid unused parameters such as &#039;$x&#039;.
    </violation>
  </file>
</pmd>
