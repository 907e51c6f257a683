<?xml version="1.0" encoding="utf-8"?>
<!-- top -->
<?top  some data ?>
<config xmlns:p='urn:p'>

	<add key='a'   value="1 &amp; &quot;2&quot; &apos;&gt;"/>
	<add key="b" value="two
 lines&#10;&#9;&#13;	end" />
	<empty></empty>
	<blank>  </blank>
	<text>café &#x20AC; &lt;&gt; "q"
next&#13;</text>
	<mixed><i><u/></i>one <b>two<c><d/></c></b> <e><f/></e>three</mixed>
	<data> <![CDATA[ <raw> ]]> </data>
	<joined>a<![CDATA[b]]>c</joined>
	<kept xml:space="preserve"> <k/> </kept>
	<note><!-- only --></note>
	<p:item p:id="1" xmlns:q="urn:q" z="2"><inner xmlns="urn:d"><leaf/></inner></p:item>
</config>
<!-- end -->
