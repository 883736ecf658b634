#include "verilator_tree.h"

#include "arena.h"
#include "files.h"
#include "texts.h"

#include <errno.h>
#include <expat.h>
#include <jansson.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

bool is_of_kind(const tree_node *node, const char *kinds) {
    return is_among(node->kind, kinds);
}

const tree_node *next_below(const tree_node *root, const tree_node *node) {
    if (node->first)
        return node->first;
    while (node != root && !node->next)
        node = node->parent;
    return node == root ? NULL : node->next;
}

static tree_node *add_node(tree_node *parent, const char *kind) {
    tree_node *node = arena_take(sizeof *node);
    *node = (tree_node){text_copy(kind), "", "", "", "", "", "", .parent = parent};
    if (parent)
        parent->last = *(parent->last ? &parent->last->next : &parent->first) = node;
    return node;
}

static void set_attribute(tree_node *node, const char *key, const char *value) {
    /* In JSON a type's dtypep may be the type itself. */
    bool is_own_type = is_among(key, "dtypep") && !is_of_kind(node, "var memberdtype");
    const char **field = is_among(key, "name")                                     ? &node->name
                         : is_among(key, "id addr")                                ? &node->id
                         : is_among(key, "dtype_id sub_dtype_id dtypep refDTypep") ? &node->type
                         : is_among(key, "defName modp modVarp")                   ? &node->target
                         : is_among(key, "dir direction edgeType")                 ? &node->direction
                         : is_among(key, "pinIndex")                               ? &node->position
                                                                                   : NULL;
    if (field && !is_own_type && strcmp(value, "UNLINKED") != 0)
        *field = text_copy(value);
    if (is_among(key, "left range declRange")) {
        node->has_range = true;
        node->left = (int)strtol(value + (*value == '['), NULL, 10);
    }
    if (is_among(key, "right range declRange"))
        node->right = (int)strtol(strchr(value, ':') ? strchr(value, ':') + 1 : value, NULL, 10);
}

static void on_start(void *context, const XML_Char *kind, const XML_Char **attributes) {
    tree_node **current = (tree_node **)context;
    *current = add_node(*current, kind);
    for (; *attributes; attributes += 2)
        set_attribute(*current, attributes[0], attributes[1]);
}

static void on_end(void *context, const XML_Char *kind) {
    (void)kind;
    tree_node **current = (tree_node **)context;
    *current = (*current)->parent;
}

/* Both readers blank the escapes of the design's strings, which Verilator writes as neither format allows. */
static const char *read_xml(char *text, size_t size, tree_node *root) {
    for (char *c = text; (c = strstr(c, "&#"));)
        *c = '_';
    XML_Parser parser = XML_ParserCreate("ISO-8859-1");
    if (!parser || size > INT_MAX)
        return "it is too large";
    XML_SetUserData(parser, (void *)&root);
    XML_SetElementHandler(parser, on_start, on_end);
    const char *fault = XML_Parse(parser, text, (int)size, true) == XML_STATUS_OK
                            ? NULL
                            : XML_ErrorString(XML_GetErrorCode(parser));
    XML_ParserFree(parser);
    return fault;
}

static void add_json(tree_node *parent, json_t *object) {
    const char *kind = json_string_value(json_object_get(object, "type")), *key;
    tree_node *node = add_node(parent, kind ? kind : "");
    json_t *value;
    json_object_foreach (object, key, value) {
        if (json_is_string(value))
            set_attribute(node, key, json_string_value(value));
        for (size_t i = 0; i < json_array_size(value); i++)
            add_json(node, json_array_get(value, i));
    }
}

static const char *read_json(char *text, size_t size, tree_node *root) {
    for (char *c = text; *c; c++) {
        if (*c == '\\' && c[1])
            c[0] = c[1] = '_';
        else if ((signed char)*c < ' ')
            *c = ' ';
    }
    json_error_t fault;
    json_t *whole = json_loadb(text, size, 0, &fault);
    if (!whole)
        return text_copy(fault.text);
    add_json(root, whole);
    json_decref(whole);
    return NULL;
}

const tree_node *read_verilator_tree(const char *path, lcdsim_error *error) {
    size_t size;
    char *text = file_read(path, &size);
    tree_node *root = add_node(NULL, "");
    const char *fault = text ? (*text == '<' ? read_xml : read_json)(text, size, root) : strerror(errno);
    if (fault)
        lcdsim_set_error(
            error, "cannot read Verilator's description of the design: %s; try --simulator icarus", fault);
    return fault ? NULL : root;
}
