<BugCollection version="4.8.0">
<BugInstance type="NP_NULL_ON_SOME_PATH" priority="1" rank="6"><LongMessage>Possible null pointer dereference</LongMessage>
<Class><SourceLine start="1" end="40" sourcepath="shop/Cart.java"/></Class>
<SourceLine start="10" end="10" sourcepath="shop/Cart.java"><Message>Known null</Message></SourceLine>
<SourceLine primary="true" start="12" end="12" sourcepath="shop/Cart.java"/></BugInstance>
<BugInstance type="URF_UNREAD_FIELD" priority="2"><Class><SourceLine start="1" end="40" sourcepath="shop/Cart.java"/></Class>
<Field><SourceLine sourcepath="shop/Cart.java"/></Field></BugInstance>
<Errors errors="1" missingClasses="1"><Error><ErrorMessage>Exception analyzing shop.Tax</ErrorMessage></Error><MissingClass>shop.Rate</MissingClass></Errors>
</BugCollection>
