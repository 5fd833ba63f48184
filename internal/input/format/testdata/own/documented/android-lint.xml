<issues format="6" by="lint 8.5.0">
<issue id="DuplicateIds" severity="Fatal" message="Duplicate id"><location file="res/cart.xml" line="9" column="5"/><location file="res/cart.xml" line="4" message="First here"/></issue>
<issue id="LintError" severity="Error" message="Unexpected failure during lint analysis"><location file="app"/></issue>
</issues>
