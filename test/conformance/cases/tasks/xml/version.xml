<?xml version='1.0' standalone='yes' ?>
<!DOCTYPE a [<!ELEMENT a ANY>]>
<a b='é'/>