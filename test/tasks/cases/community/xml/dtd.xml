<!DOCTYPE a [<!ELEMENT a ANY>]>
<a b=""/>