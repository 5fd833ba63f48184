<?xml version="1.0" encoding="UTF-8"?>
<pmd xmlns="http://pmd.sourceforge.net/report/2.0.0" version="7.1.0">
<file name="Cart.java"><violation beginline="3" endline="3" begincolumn="9" endcolumn="12" rule="UnusedLocalVariable" priority="2">
Avoid unused local variables such as 'fee'.
</violation></file>
<suppressedviolation filename="Cart.java" suppressiontype="nopmd" msg="Short name"/>
<error filename="Bad.java" msg="ParseException: at line 1"><![CDATA[at Parser.parse]]></error>
<configerror rule="LoosePackageCoupling" msg="No packages or classes specified"/>
</pmd>
