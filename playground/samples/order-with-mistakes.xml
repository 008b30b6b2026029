<order id="1042" status="lost">
  <customer>Ada &amp; Daughters</customer>
  <placed>2025-02-30</placed>
  <item sku="007">
    <quantity>two</quantity>
    <price>18.50</price>
  </item>
  <item sku="112">
    <quantity>1</quantity>
  </item>
</order>
