<?xml version="1.0" encoding="UTF-8"?>
<results version="2">
    <cppcheck version="2.10"/>
    <errors>
        <error id="invalidPrintfArgType_s" severity="warning" msg="%s in format string (no. 1) requires &apos;char *&apos; but the argument type is &apos;signed int&apos;." verbose="%s in format string (no. 1) requires &apos;char *&apos; but the argument type is &apos;signed int&apos;." cwe="686" file0="cart.c">
            <location file="cart.c" line="3" column="2"/>
        </error>
        <error id="nullPointer" severity="error" msg="Null pointer dereference: p" verbose="Null pointer dereference: p" cwe="476" file0="cart.c">
            <location file="cart.c" line="5" column="10" info="Null pointer dereference"/>
            <location file="cart.c" line="4" column="11" info="Assignment &apos;p=0&apos;, assigned value is 0"/>
            <symbol>p</symbol>
        </error>
    </errors>
</results>
