<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <channel>
    <title>Harbour Notices</title>
    <link>https://harbour.example/</link>
    <atom:link rel="self" href="https://harbour.example/rss.xml"/>
    <description>Tides, works & weather</description>
    <item>
      <title>Dredging starts in the east basin</title>
      <link>https://harbour.example/notices?id=41&lang=en</link>
      <pubDate>Mon, 03 Mar 2025 08:00:00 GMT</pubDate>
      <dc:creator>Works office</dc:creator>
      <category>works</category>
    </item>
    <item>
      <title>Spring tide &mdash; check your moorings</title>
      <link>https://harbour.example/notices?id=43&lang=en</link>
      <pubDate>Sat, 29 Mar 2025 17:30:00 +0100</pubDate>
      <dc:creator>Harbour office</dc:creator>
      <category>tides</category>
      <category>safety</category>
    </item>
    <item>
      <title><![CDATA[Fuel berth open for boats < 20 m]]></title>
      <link>https://harbour.example/notices?id=42&lang=en</link>
      <pubDate>Fri, 14 Mar 2025 12:00:00 GMT</pubDate>
      <guid isPermaLink="false">notice-42</guid>
    </item>
  </channel>
</rss>
