/* Tiny Tapeout's info.yaml names the top, its files in src/, the clock and each pin. The first shuttles keep
 * the clock and lists of pins under `documentation`, and later ones have `pinout`. */
#include "project_readers.h"
#include "texts.h"

#include <stdlib.h>
#include <string.h>
#include <yaml.h>

enum { MAX_CLOCK_HZ = 1000000000 };

typedef struct {
    rtl_project *project;
    const char *path;
    yaml_document_t document;
} info_file;

#define FAIL(info, node, format, ...)                                                                        \
    LCDSIM_FAIL((info)->project->error, "%s:%zu: " format, (info)->path,                                     \
                (node) ? (node)->start_mark.line + 1 : 1, __VA_ARGS__)

/* Empty unless the node is a scalar. */
static const char *text_of(const yaml_node_t *node) {
    return node && node->type == YAML_SCALAR_NODE ? text_copy((const char *)node->data.scalar.value) : "";
}

/* Of a key that is given twice the last counts, as it does in Tiny Tapeout's own tools. */
static yaml_node_t *value_of(info_file *info, const yaml_node_t *map, const char *key) {
    if (!map || map->type != YAML_MAPPING_NODE)
        return NULL;
    for (const yaml_node_pair_t *end = map->data.mapping.pairs.top; end > map->data.mapping.pairs.start;
         end--)
        if (strcmp(text_of(yaml_document_get_node(&info->document, end[-1].key)), key) == 0)
            return yaml_document_get_node(&info->document, end[-1].value);
    return NULL;
}

static yaml_node_t *item_of(info_file *info, const yaml_node_t *list, size_t index) {
    if (!list || list->type != YAML_SEQUENCE_NODE ||
        index >= (size_t)(list->data.sequence.items.top - list->data.sequence.items.start))
        return NULL;
    return yaml_document_get_node(&info->document, list->data.sequence.items.start[index]);
}

static bool read_files(info_file *info, const yaml_node_t *project) {
    const yaml_node_t *list = value_of(info, project, "source_files"), *item;
    if (!item_of(info, list, 0))
        return FAIL(info, list ? list : project, "expected %s, as in Tiny Tapeout's info.yaml",
                    "a list of source_files under project");
    for (size_t i = 0; (item = item_of(info, list, i)); i++) {
        const char *wanted = path_beside(info->path, text_format("src/%s", text_of(item))),
                   *path = *text_of(item) ? existing_path(wanted) : NULL;
        if (!path)
            return FAIL(info, item, "%s was not found", wanted);
        add_source(info->project, path);
    }
    return true;
}

/* A rate of 0 means that the design states none. */
static bool read_clock(info_file *info, const yaml_node_t *rate) {
    rtl_drives *clocks = &info->project->settings->clocks;
    if (clocks->count > 0)
        return true;
    char *end;
    double hertz = strtod(text_replacing(text_of(rate), "_", ""), &end);
    if (*end || !(hertz >= 1 && hertz <= MAX_CLOCK_HZ))
        return FAIL(info, rate, "clock_hz is '%s'; give the design's clock, as in --clock 50MHz",
                    text_of(rate));
    clocks->items[clocks->count++] = (rtl_drive){.number = (int64_t)hertz};
    return true;
}

/* An item of the older lists may be "NAME: what it does". */
static const char *label_of(info_file *info, const yaml_node_t *node) {
    if (node && node->type == YAML_MAPPING_NODE &&
        node->data.mapping.pairs.start < node->data.mapping.pairs.top)
        node = yaml_document_get_node(&info->document, node->data.mapping.pairs.start->key);
    return text_of(node);
}

static void read_pinout(info_file *info, const yaml_node_t *pinout, const yaml_node_t *documentation) {
    static const char *const keys[PINOUT_BANKS] = {"ui", "uo", "uio"};
    static const char *const lists[PINOUT_BANKS] = {"inputs", "outputs", "bidirectional"};
    rtl_pinout *pins = &info->project->settings->pinout;
    pins->path = info->path;
    for (size_t bank = 0; bank < PINOUT_BANKS; bank++)
        for (size_t bit = 0; bit < PINOUT_BITS; bit++)
            pins->labels[bank][bit] =
                label_of(info, pinout ? value_of(info, pinout, text_format("%s[%zu]", keys[bank], bit))
                                      : item_of(info, value_of(info, documentation, lists[bank]), bit));
}

static bool read_document(info_file *info) {
    const yaml_node_t *root = yaml_document_get_root_node(&info->document),
                      *project = value_of(info, root, "project"),
                      *documentation = value_of(info, root, "documentation"),
                      *rate = value_of(info, project, "clock_hz");
    const char *top = text_of(value_of(info, project, "top_module"));
    info->project->top = *top ? top : info->project->top;
    read_pinout(info, value_of(info, root, "pinout"), documentation);
    return read_files(info, project) &&
           read_clock(info, rate ? rate : value_of(info, documentation, "clock_hz"));
}

bool read_tiny_tapeout(rtl_project *project, const char *path) {
    info_file info = {.project = project, .path = path};
    const char *text = open_list(project, path);
    yaml_parser_t parser;
    if (!text)
        return false;
    if (!yaml_parser_initialize(&parser))
        return LCDSIM_FAIL(project->error, "%s: out of memory", path);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));
    bool is_read = yaml_parser_load(&parser, &info.document);
    if (is_read) {
        is_read = read_document(&info);
        yaml_document_delete(&info.document);
    } else {
        lcdsim_set_error(project->error, "%s:%zu: not YAML: %s", path, parser.problem_mark.line + 1,
                         parser.problem ? parser.problem : "out of memory");
    }
    yaml_parser_delete(&parser);
    close_list(project);
    return is_read;
}
