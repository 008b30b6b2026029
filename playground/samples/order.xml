<order id="1042" status="paid">
  <customer>Ada &amp; Daughters</customer>
  <placed>2025-03-14</placed>
  <item sku="007">
    <quantity>2</quantity>
    <price>18.50</price>
  </item>
  <item sku="112">
    <quantity>1</quantity>
    <price>4.00</price>
  </item>
</order>
