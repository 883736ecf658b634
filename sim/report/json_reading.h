/* For reports that are made from JSON. A key that is missing reads as "" or 0. */
#ifndef LCDSIM_JSON_READING_H
#define LCDSIM_JSON_READING_H

#include "arena.h"
#include "verdict.h"

#include <jansson.h>
#include <string.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): the first argument is a name to declare */
#define EACH_IN(item, array)                                                                                 \
    for (size_t item##_at = 0, item##_goes = 1; item##_goes && item##_at < json_array_size(array);           \
         item##_at++)                                                                                        \
        for (json_t *item = (item##_goes = 0, json_array_get(array, item##_at)); !item##_goes;               \
             item##_goes = 1)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline const char *text_in(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static inline json_int_t number_in(const json_t *object, const char *key) {
    return json_integer_value(json_object_get(object, key));
}

static inline bool has_number(const json_t *object, const char *key) {
    return json_is_integer(json_object_get(object, key));
}

static inline bool holds_text(const json_t *object, const char *key, const char *text) {
    return strcmp(text_in(object, key), text) == 0;
}

/* Takes the reference, and leaves the array as it is if it has an equal item. */
static inline void append_once(json_t *array, json_t *value) {
    EACH_IN (item, array)
        if (json_equal(item, value)) {
            json_decref(value);
            return;
        }
    json_array_append_new(array, value);
}

static inline verdict verdict_in(const json_t *object) {
    return holds_text(object, "verdict", "pass")   ? VERDICT_PASS
           : holds_text(object, "verdict", "fail") ? VERDICT_FAIL
                                                   : VERDICT_INCONCLUSIVE;
}

/* "driver.c:41: PWEH: E high for ..." */
static inline const char *describe_finding(const json_t *finding) {
    const json_t *place = json_object_get(finding, "headline");
    const char *line = number_in(place, "line") ? text_format(":%lld", number_in(place, "line")) : "";
    return text_format("%s%s%s%s: %s", text_in(place, "file"), line, place ? ": " : "",
                       text_in(finding, "rule"), text_in(finding, "message"));
}

#endif
