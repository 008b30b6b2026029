<parcel><door>4</door><label>fragile</label><label>heavy</label></parcel>
