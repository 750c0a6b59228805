"""What the readers of wind files have to say."""

from windcalc.messages.markers import N_, Level, Plural, Sentence

ERRORS: dict[str, Sentence] = {
    "file_not_found": N_("No such file or directory."),
    "file_unreadable": N_("The file cannot be opened: {cause}."),
    "no_files": N_("No file was given."),
    "source_not_understood": N_("Give a path, a list of paths or a DataFrame, not {type}."),
    "station_name_missing": N_("The file does not name its station. Give it a name."),
    "table_empty": N_("The table holds no values."),
    "header_without_rows": N_("The file has a header but no rows of data."),
    "no_table_found": N_("No table of wind speeds was found in this text."),
    "rows_wider_than_header": N_(
        "This row has more cells than the header's {count}. If commas are both separators and "
        "decimal marks, save the file with semicolons between the cells."
    ),
    "row_wider_than_header": N_("There are more cells than the header has."),
    "json_broken": N_("The JSON is broken or cut short."),
    "json_without_rows": N_(
        'The JSON holds no rows of readings, such as [{{"time": …, "speed": …}}].'
    ),
    "srw_not_one_year": Plural(
        "An SRW file holds the steps of one year, but this has {count} row.",
        "An SRW file holds the steps of one year, but this has {count} rows.",
    ),
    "tab_row_malformed": Plural(
        "A speed and {count:g} frequency are expected here.",
        "A speed and {count:g} frequencies are expected here.",
    ),
    "tab_too_few_bins": N_("The frequency table has fewer than two speed bins."),
    "tab_all_zero": N_("Every frequency in the table is zero."),
    "file_too_large": N_("The file is larger than 500 MB once unpacked. Split it, say by year."),
    "too_many_rows": N_("The file has more than 20 million rows. Split it, say by year."),
    "too_many_columns": N_(
        "The file has more than 1,000 columns. Remove those that are not needed."
    ),
    "too_many_cells": N_("The workbook spans more than 20 million cells. Save it as CSV."),
    "table_of_maxima": N_(
        "The title says that these are highest winds, which do not give the mean speed."
    ),
    "no_speed_column": N_(
        "No wind speed was found among {columns}. If one of them is the wind speed, name it "
        "as the speed column."
    ),
    "table_not_of_wind": N_("The title says that this table is not of wind speeds."),
    "too_many_elements": N_("{column} names more than 1,000 elements."),
    "unknown_column": N_("There is no column {column}. The columns are {columns}."),
    "unit_required": N_(
        "{format} files do not say the unit of their wind speeds, and it is seldom m/s "
        "({hint}). Give the unit: m/s, km/h, kn or mph."
    ),
    "several_heights": N_(
        "The file gives wind speeds at several heights, so one height cannot be set for it. "
        "Leave the height out, or name one speed column."
    ),
    "dates_without_year": N_("The dates have no year. Write them as 2024-01-31."),
    "no_date_column": N_(
        "No column holds a date. Add one, or columns for the year, month and day."
    ),
    "speeds_by_direction": N_("Speeds by direction do not give the wind of a month or a year."),
    "not_a_number": N_("{cell} under {column} is not a number."),
    "row_repeats_period": N_("This row repeats a period. Give each row its date, month or year."),
    "table_without_speeds": N_("The table holds no wind speeds."),
    "too_many_tables": N_("The file holds more than 2,000 tables. Split it."),
    "speed_column_empty": N_("The wind speed column holds no values."),
    "impossible_date": N_("{cell} is no possible date and time."),
    "date_missing": N_("There is no date."),
    "most_dates_unreadable": N_("{reason} Most rows are like it. Write dates as 2024-01-31 13:00."),
    "too_many_stations": N_("The file holds more than 5,000 stations. Split it."),
    "times_repeated_often": N_(
        "This row gives another wind speed for a time that was already given, and so do many "
        "more. The time of day, am and pm, or the station may be missing: add it."
    ),
    "several_stations": N_("There are {count} stations here: {stations}. Choose one station."),
    "unknown_sheet": N_("There is no sheet {sheet}. The sheets are {sheets}."),
    "sheets_disagree": N_(
        "The sheets {sheet} and {other_sheet} give different winds for the same times. Choose "
        "one sheet."
    ),
    "unknown_station": N_(
        "There is no wind for station {station}. The stations with wind are {stations}."
    ),
    "not_a_table": N_(
        "The rows do not form a table: their lengths differ, or a quote is never closed."
    ),
    "unclosed_quote": N_('A quote (") opens here and is not closed. Remove it.'),
    "archive_damaged": N_("The archive is damaged or cut short. Send it again."),
    "archive_nested": N_("The archive holds archives within archives. Unpack it first."),
    "archive_too_many_files": N_("The archive holds more than 1,000 files. Split it."),
    "archive_locked": N_("The archive is locked with a password. Unpack it first."),
    "archive_method_unknown": N_("The archive is packed by an unusual method. Unpack it first."),
    "archive_without_table": N_("The archive holds no table."),
    "wrong_kind_of_file": N_("This is {kind}, not a table. Send a text or spreadsheet file."),
    "file_empty": N_("The file is empty."),
    "binary_data": N_("This is binary data, not a table. Export it as text or as a spreadsheet."),
    "workbook_xml_entities": N_("The workbook defines XML entities, which no spreadsheet needs."),
    "workbook_empty": N_("The workbook is empty."),
    "workbook_damaged": N_(
        "The workbook is damaged, locked with a password, or not a spreadsheet. Open it and "
        "save it as CSV."
    ),
    "date_not_in_this_order": N_(
        "The date {date} does not exist in the order asked for. Choose the other order."
    ),
    "date_order_mixed": N_(
        "The date {date} has day and month in another order than the rest. Mend the file, or "
        "say which comes first to skip the dates that do not fit."
    ),
    "date_order_ambiguous": N_(
        "The date {date} can be read with the day or the month first, and the other dates do "
        "not settle it. Say which comes first."
    ),
    "not_a_wind_speed": N_("{column} holds {cell}, which is no wind speed."),
    "kind_png": N_("a picture (PNG)"),
    "kind_jpeg": N_("a picture (JPEG)"),
    "kind_gif": N_("a picture (GIF)"),
    "kind_tiff": N_("a picture (TIFF)"),
    "kind_riff": N_("a picture or a recording"),
    "kind_pdf": N_("a PDF document"),
    "kind_netcdf": N_("a NetCDF file"),
    "kind_hdf": N_("a NetCDF or HDF file"),
    "kind_grib": N_("a GRIB file"),
    "kind_rar": N_("a RAR archive"),
    "kind_7zip": N_("a 7-Zip archive"),
    "davis_unit_hint": N_("the console's setting decides"),
    "meteostat_unit_hint": N_("Meteostat gives km/h unless another unit was requested"),
    "speeds_signed": N_(
        "{column} has many negative values, so it is a component of the wind and no speed. "
        "Give both u and v at one height, or name the speed column."
    ),
    "speeds_disagree": N_(
        "These columns give different winds, and nothing says which to assess: {columns}. "
        "Name one as the speed column, or write each height in its header."
    ),
    "components_unmatched": N_(
        "A speed needs both u and v at one height, and the file has {columns}. Download the "
        "matching component."
    ),
    "not_tens_of_degrees": N_("{cell} under {column} is no direction in tens of degrees."),
    "values_impossible": N_("its usual value, {median:g}, is not possible for that quantity"),
    "no_directions": N_("its values do not look like wind directions"),
    "never_changes": N_("it never changes, so it measures nothing"),
    "irradiance_unit_unsure": N_("its unit is not stated, or does not fit its values"),
    "kind_bufr": N_("a BUFR file"),
    "kind_parquet": N_("a Parquet file"),
    "kind_tob": N_("a Campbell logger's binary table (TOB)"),
    "kind_bzip": N_("a bzip2 archive"),
    "kind_xz": N_("an xz archive"),
    "kind_html": N_("a web page"),
    "ghcn_unit_hint": N_("an order in “standard” units is in mph, and a metric one in m/s"),
    "dly_without_wind": N_("This GHCN-Daily file has no mean wind speed (AWND)."),
    "reports_undated": N_(
        "These {format} reports give the day, but not the month or the year. Give the month "
        "of the first one, such as 2024-01."
    ),
    "reports_without_wind": N_(
        "None of these {format} reports has an observed wind. Forecasts (TAF) are not read."
    ),
    "netcdf_damaged": N_(
        "The NetCDF file is damaged, cut short, or packed in a way that is not read."
    ),
    "netcdf_without_wind": N_(
        "The NetCDF file has none of ERA5's or MERRA-2's winds, such as u10 and v10 or U50M "
        "and V50M. It has {variables}."
    ),
    "netcdf_without_axis": N_("The NetCDF file has no variable called {axis}."),
    "netcdf_time_unknown": N_(
        "The NetCDF file's time, {unit}, is in a unit or a calendar that is not read."
    ),
    "netcdf_shape_unknown": N_(
        "{variable} has other dimensions than time, latitude and longitude, such as levels "
        "or ensemble members. Download one of them."
    ),
    "too_many_grid_points": N_(
        "The file has {count} grid points. Give a latitude and a longitude, and the nearest "
        "is read."
    ),
    "kind_netcdf_5": N_("a NetCDF file of the rare CDF-5 kind"),
    "kind_hdf_4": N_("an HDF4 file"),
    "lib_malformed": N_(
        "By its own counts, this wind climate (.lib) should go on with {count} positive "
        "numbers. It is damaged or cut short."
    ),
    "month_unreadable": N_("Write the year and the month, such as 2024-01."),
    "ethiopian_calendar": N_(
        "The dates seem to be in the Ethiopian calendar. Say which calendar they are in."
    ),
    "sheet_mostly_empty": N_(
        "A sheet reaches row {rows:d} and column {columns:d}, but is almost empty. Delete "
        "the stray cells far from the table, or save it as CSV."
    ),
    "load_negative": N_("A load cannot be negative."),
    "load_is_zero": N_("The load is zero in every hour."),
    "load_without_times": N_(
        "A load with no dates must have a value for each of 8,760 or 24 hours."
    ),
    "load_not_hourly": N_(
        "A load file needs a value at least every hour. With daily totals, give the daily "
        "demand instead."
    ),
    "load_column_missing": N_("No column of load was found. Name it like this: Load (kW)."),
    "load_columns_several": N_("Several columns may hold the load: {columns}. Keep one."),
    "load_too_short": N_("The load must cover a year, or one day. Days that it covers: {days}."),
    "load_day_incomplete": N_("A load of one day needs all 24 hours. Hours with a value: {count}."),
    "load_has_gaps": N_(
        "The load has gaps: {hours} hours have no value, the first at {first}. Fill them, "
        "or give the daily demand instead."
    ),
    "load_unit": N_("Column {column} is not in a unit of power or energy. Give the load in kW."),
    "terrain_unreadable": N_(
        "This is no elevation map that can be read. Give an SRTM .hgt file, or a GeoTIFF "
        "with one band of metres and Deflate compression or none."
    ),
    "terrain_too_large": N_(
        "An elevation map may have 100 MB and 30 million cells. Cut it to 5 km around the "
        "station and the site."
    ),
    "hgt_without_corner": N_(
        "An .hgt file's name gives its place. Restore the name that it came with, such as "
        "N11E042.hgt."
    ),
    "terrain_without_datum": N_(
        "The map names no coordinate system. Save it as a GeoTIFF in WGS 84, geographic or UTM."
    ),
    "terrain_other_datum": N_(
        "The map is in another coordinate system (EPSG:{epsg}), or not in metres. Reproject "
        "it to WGS 84, geographic or UTM."
    ),
    "layout_unreadable": N_(
        "The layout cannot be read. Give GeoJSON points, or a table with the columns "
        "latitude and longitude, or east and north in metres from the site."
    ),
    "service_off": N_(
        "{service} is switched off on this server. Download {link} elsewhere, and upload the file."
    ),
    "service_unreachable": N_(
        "{service} cannot be reached. Try again, or download {link} elsewhere and upload the file."
    ),
    "terrain_unreachable": N_(
        "{service} is switched off on this server, or cannot be reached. Get an SRTM or Copernicus "
        "GLO-30 map of the area elsewhere, as .hgt or GeoTIFF, and upload it."
    ),
    "service_busy": N_("{service} is limiting requests ({cause}). Try again later."),
    "service_refused": N_("{service} refused the request: {cause}"),
    "reply_beyond_limits": N_("The reply of {service} is too large or too slow. Try again later."),
    "reply_unreadable": N_(
        "The reply of {service} is not the data that were asked for. Try again later."
    ),
    "fetch_years": N_(
        "Give a first and a last year between {first} and {last}, for {most} years at most."
    ),
}

WARNINGS: dict[str, tuple[Level, Sentence]] = {
    "unit_assumed": (
        "serious",
        N_(
            "The file does not give the unit of the wind speed, so m/s is assumed. If it is km/h "
            "or knots, every figure is far too high."
        ),
    ),
    "unit_overruled": ("warning", N_("The file says {stated}, but {unit} was used as asked.")),
    "unit_inferred": ("note", N_("{column} has no unit; its values show that it is in {unit}.")),
    "height_assumed": (
        "warning",
        N_("The file does not give the anemometer's height, so 10 m is assumed."),
    ),
    "quantity_assumed": (
        "warning",
        N_(
            "Nothing in the file says what the values of {column} are; they are taken for wind "
            "speeds."
        ),
    ),
    "date_order_inferred": (
        "note",
        N_("The dates could be read either way; only {example} as {reading} makes them run on."),
    ),
    "dates_swapped": (
        "warning",
        Plural(
            "A spreadsheet had exchanged day and month in {count} date; it was put back.",
            "A spreadsheet had exchanged day and month in {count} dates; they were put back.",
        ),
    ),
    "rows_skipped": (
        "warning",
        N_(
            "Rows or cells that could not be read were skipped: {count}. The first is on line "
            "{line:d}: {reason}"
        ),
    ),
    "times_repeated": (
        "warning",
        N_("Times that appear more than once with different values: {count}. The first was kept."),
    ),
    "values_conflict": (
        "warning",
        N_(
            "Values that differ from an earlier file's for the same time: {count}. The later "
            "file's are used."
        ),
    ),
    "direction_in_tens": (
        "warning",
        N_("{column} runs from 0 to 36, so it is read as tens of degrees."),
    ),
    "direction_coded": (
        "warning",
        N_("{column} holds small whole numbers, not degrees, and is left out."),
    ),
    "place_differs": (
        "serious",
        N_(
            "The file is from {latitude:g}°, {longitude:g}°, far from this station. If it belongs "
            "to another station, undo its import."
        ),
    ),
    "part_skipped": ("warning", N_("{part} was not read: {reason}")),
    "daylight_saving_absent": (
        "note",
        N_("The file has times that {zone} skips in spring, so it is read as standard time."),
    ),
    "modelled_data": (
        "warning",
        N_(
            "These winds come from a weather model ({source}), not from an anemometer. A model "
            "misses local terrain and can be far off."
        ),
    ),
    "column_left_out": ("warning", N_("{column} is left out: {reason}.")),
    "column_constant": (
        "warning",
        N_("{column} never changes. It is used as an assumed value, not a measured one."),
    ),
    "unit_corrected": (
        "warning",
        N_("The values of {column} are impossible in {stated}, so they are read as {unit}."),
    ),
    "repeat_located": (
        "warning",
        N_("The first time that is repeated with another value is {time}, on line {line:d}."),
    ),
    "conflict_located": ("warning", N_("The files first differ at {time}.")),
    "marked_erroneous": (
        "note",
        N_("Wind speeds that the file's own quality codes mark as wrong are left out: {count}."),
    ),
    "special_reports": (
        "note",
        N_("Special reports are left out, as they are sent when the weather changes: {count}."),
    ),
    "partly_modelled": (
        "warning",
        N_("Of {total} wind speeds, {count} were filled in from a weather model."),
    ),
    "grid_point_chosen": (
        "note",
        N_("The nearest grid point, {name}, is used. It is {distance_km:g} km away."),
    ),
    "grid_point_far": (
        "serious",
        N_(
            "The nearest grid point, {name}, is {distance_km:g} km away, so the file does not "
            "cover this place."
        ),
    ),
    "atlas_generalised": (
        "serious",
        N_(
            "An atlas file describes flat, open land with a roughness of {roughness_m:g} m. The "
            "hills and the coast of the real place are not in it."
        ),
    ),
    "ethiopian_months": (
        "note",
        N_(
            "Each Ethiopian month is taken for the Gregorian one that holds most of its days. "
            "Pagume is left out."
        ),
    ),
    "load_unit_assumed": (
        "warning",
        N_("The load in column {column} has no unit, so kW is assumed."),
    ),
    "load_of_one_day": ("note", N_("The load file has one day, which stands for every day.")),
    "load_hours_filled": (
        "note",
        N_("Hours that the load file lacks, and that were interpolated: {hours}."),
    ),
}
