<?xml version="1.0" encoding="UTF-8"?>

<checkstyle version="5.0">
  <file name="p/p.go">
    <error column="0" line="1" message=": # shop/p&#xA;p/p.go:3:27: undefined: fee" severity="error" source="typecheck"></error>
  </file>
</checkstyle>
