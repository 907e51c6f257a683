<?xml version="1.0" encoding="UTF-8"?>
<!-- top -->
<config xmlns:p='urn:p'>
	<add key='a'   value="1 &amp; 2&#10;&#9;"/>
	<add key="b" value="x"/>
	<empty></empty>
	<text>café <b>bold</b>
next</text>
	<data><![CDATA[<raw>]]></data>
	<p:item><gone/></p:item><self/>
</config>
