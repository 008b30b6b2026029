<trail id="41" circular="true">
  <name>Heron Marsh &amp; Mill Lane</name>
  <length unit="km">7.4</length>
  <stop height="12">
    <name>Ferry steps</name>
  </stop>
  <stop height="86">
    <name>Windmill</name>
    <note>Open on Sundays</note>
  </stop>
  <tag>birds</tag>
  <tag>muddy</tag>
</trail>
