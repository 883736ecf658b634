#include "foreign.h"

#include <string.h>
#include <strings.h>

#define BYTES(text) text, sizeof(text) - 1
#define NO_BYTES NULL, 0
#define SAVE_AS_CSV "save the sheet as CSV, with every digit of its times shown"
#define SCOPE_CSV "save the waveform as CSV"

/* `entry` and `extensions` may be NULL. Each extension ends in a space. */
static const struct {
    const char *start;
    size_t start_size;
    const char *entry, *extensions, *advice;
} kinds[] = {
    {BYTES("GHDLwave\n"), NULL, ".ghw ",
     "a GHW file, GHDL's own format; run GHDL with --fst=FILE or --vcd=FILE in place of --wave"},
    {BYTES("<SALEAE>"), NULL, NULL, "a Saleae binary export; in Logic 2, export the raw data as CSV"},
    {NO_BYTES, "meta.json", ".sal ",
     "a Saleae Logic 2 capture (.sal); open it in Logic 2 and export the raw data as CSV"},
    {BYTES("\x7F\x01\x0A"
           "Data save"),
     NULL, ".logicdata ",
     "a Saleae Logic 1 capture (.logicdata); open it in Logic 1 and export the data as CSV"},
    {NO_BYTES, NULL, ".wlf ", "a WLF file of ModelSim or Questa; convert it with wlf2vcd"},
    {NO_BYTES, NULL, ".fsdb ", "an FSDB file of Verdi; convert it with fsdb2vcd"},
    {NO_BYTES, NULL, ".vpd ", "a VPD file of VCS; convert it with vpd2vcd"},
    {NO_BYTES, NULL, ".trn .dsn ", "part of an SHM database of Xcelium; convert it with simvisdbutil -vcd"},
    {BYTES("Xilinx WAVE DATABASE"), NULL, ".wdb ",
     "a WDB file of Vivado's simulator; simulate with open_vcd and log_vcd to get a VCD"},
    {NO_BYTES, "waveform.csv", ".ila ",
     "a Vivado ILA archive (.ila); unzip it and give waveform.csv, or use write_hw_ila_data -csv_file"},
    {NO_BYTES, NULL, ".stp ",
     "a SignalTap file (.stp); open it in SignalTap and export the data as CSV or VCD"},
    {BYTES("\x01\x38\x00"), NULL, ".lxt ", "an LXT file; run vvp with -fst or -vcd in place of -lxt"},
    {BYTES("\x13\x80\x00"), NULL, ".lxt2 .lx2 ", "an LXT2 file; convert it with GTKWave's lxt2vcd"},
    {BYTES("VZ\0"), NULL, ".vzt ", "a VZT file; convert it with GTKWave's vzt2vcd"},
    {BYTES("[*]"), NULL, ".gtkw ",
     "a GTKWave save file, which holds no changes; give the dump that it names"},
    {NO_BYTES, NULL, ".kvdat ",
     "a KingstVIS capture (.kvdat); open it in KingstVIS and export the data as CSV"},
    {NO_BYTES, NULL, ".dwf3work .dwf3logic .dwf3scope ",
     "a WaveForms workspace; open it in WaveForms and export the acquisition as CSV"},
    {NO_BYTES, NULL, ".psdata ", "a PicoScope file (.psdata); open it in PicoScope and " SCOPE_CSV},
    {BYTES(":WFMPRE:"), NULL, ".wfm .isf .trc ", "an oscilloscope's binary waveform; " SCOPE_CSV},
    {BYTES("AG10"), NULL, NULL, "a Keysight binary waveform; " SCOPE_CSV},
    {BYTES("\x89HDF\r\n"), NULL, NULL, "an HDF5 file; " SCOPE_CSV},
    {BYTES("MATLAB "), NULL, NULL, "a MATLAB file; " SCOPE_CSV},
    {BYTES("\xD0\xCF\x11\xE0"), "xl/workbook.xml", ".xls .xlsx ", "an Excel workbook; " SAVE_AS_CSV},
    {NO_BYTES, "content.xml", ".ods ", "an OpenDocument spreadsheet; " SAVE_AS_CSV},
    {BYTES("\x89PNG"), NULL, ".png .jpg .bmp ", "a picture; export the samples behind it as CSV or VCD"},
    {BYTES("\x7F"
           "ELF"),
     NULL, NULL, "an ELF program, not a trace; firmware goes to 'lcdsim run'"},
    {BYTES("BZh"), NULL, NULL, "packed with bzip2; pipe it in, as in 'bzcat FILE | lcdsim check -'"},
    {BYTES("\xFD"
           "7zXZ"),
     NULL, NULL, "packed with xz; pipe it in, as in 'xzcat FILE | lcdsim check -'"},
    {BYTES("\x28\xB5\x2F\xFD"), NULL, NULL,
     "packed with zstd; pipe it in, as in 'zstdcat FILE | lcdsim check -'"},
    {BYTES("7z\xBC\xAF"), NULL, NULL, "a 7-Zip archive; unpack the trace from it"},
};
enum { KIND_COUNT = sizeof kinds / sizeof *kinds };

const char *foreign_by_content(const char *bytes, size_t size) {
    for (size_t i = 0; i < KIND_COUNT; i++)
        if (kinds[i].start && size >= kinds[i].start_size &&
            memcmp(bytes, kinds[i].start, kinds[i].start_size) == 0)
            return kinds[i].advice;
    return NULL;
}

const char *foreign_by_entry(const char *name) {
    for (size_t i = 0; i < KIND_COUNT; i++)
        if (kinds[i].entry && strcmp(name, kinds[i].entry) == 0)
            return kinds[i].advice;
    return NULL;
}

const char *foreign_by_extension(const char *path) {
    const char *extension = strrchr(path, '.');
    size_t length = extension ? strlen(extension) : 0;
    for (size_t i = 0; extension && i < KIND_COUNT; i++)
        for (const char *known = kinds[i].extensions; known && *known; known = strchr(known, ' ') + 1)
            if (strncasecmp(known, extension, length) == 0 && known[length] == ' ')
                return kinds[i].advice;
    return NULL;
}
