<config port="${PORT}">
  <database url="postgres://${DB_HOST}/harbour">
    <password>${DB_PASSWORD}</password>
  </database>
  <origins>
    <origin>https://harbour.example</origin>
    <origin>http://localhost:${PORT}</origin>
  </origins>
</config>
