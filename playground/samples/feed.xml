<rss version="2.0"
     xmlns:atom="http://www.w3.org/2005/Atom"
     xmlns:dc="http://purl.org/dc/elements/1.1/">
  <channel>
    <title>Allotment notes</title>
    <link>https://example.org/</link>
    <atom:link rel="self" href="https://example.org/feed"/>
    <item>
      <title>The beans are up</title>
      <dc:creator>Noor</dc:creator>
      <pubDate>Mon, 12 May 2025 07:30:00 GMT</pubDate>
      <description><![CDATA[All <b>twelve</b> rows.]]></description>
    </item>
    <item>
      <title>The slugs are too</title>
      <dc:creator>Tomás</dc:creator>
      <pubDate>Tue, 13 May 2025 06:05:00 GMT</pubDate>
    </item>
  </channel>
</rss>
