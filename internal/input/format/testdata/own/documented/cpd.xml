<?xml version="1.0" encoding="UTF-8"?>
<pmd-cpd><duplication lines="3" tokens="40"><file line="4" endline="6" path="a.js"/><file line="9" path="b.js"/><codefragment><![CDATA[
{"description": "quoted code", "check_name": "not a report"}
]]></codefragment></duplication></pmd-cpd>
