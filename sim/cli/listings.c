/* `lcdsim profiles` and `lcdsim rules`. */
#include "commands.h"
#include "escape.h"

static lcdsim_label figure_of(const lcdsim_profile *profile, lcdsim_figure figure) {
    int64_t value = profile->figures[figure];
    return value == LCDSIM_NONE ? (lcdsim_label){"none"}
                                : lcdsim_format_quantity(value, lcdsim_figure_about(figure)->unit);
}

static void write_flow(const char *key, unsigned threes, const char *three, const char *end) {
    printf("%s = ", key);
    while (threes-- > 0)
        printf("%s ", three);
    puts(end);
}

/* In the form of a profile file, so that it can be saved and edited. */
static void write_profile(const lcdsim_profile *profile) {
    lcdsim_geometry geometry = profile->geometry;
    puts("; † marks a figure that this module's sheet lacks: it is Hitachi's, or inferred.\nformat = 1");
    lcdsim_print_line(stdout, "name = %s", profile->name);
    if (profile->description[0])
        lcdsim_print_line(stdout, "description = %s", profile->description);
    printf("geometry = %ux%u%s\n", geometry.columns, geometry.rows, geometry.split ? "-split" : "");
    for (lcdsim_figure figure = 0; figure < LCDSIM_FIGURE_COUNT; figure++)
        printf("%s = %s%s\n", lcdsim_figure_about(figure)->key, figure_of(profile, figure).text,
               profile->inferred[figure] ? " ; †" : "");
    write_flow("opening_8bit", profile->opening_8bit - 1u, "3x", "FS");
    write_flow("opening_4bit", profile->opening_4bit, "3", "2 FS");
    printf("busy_flag_after = %u\ninferred =", profile->busy_flag_after);
    for (lcdsim_figure figure = 0; figure < LCDSIM_FIGURE_COUNT; figure++)
        if (profile->inferred[figure])
            printf(" %s", lcdsim_figure_about(figure)->key);
    putchar('\n');
}

int command_profiles(const settings *s, outputs *out, lcdsim_error *error) {
    (void)out;
    lcdsim_profile profile;
    if (s->operand_count == 1) {
        if (!lcdsim_profile_load(s->operands[0], &profile, error))
            return EXIT_NO_JUDGEMENT;
        write_profile(&profile);
        return EXIT_PASS;
    }
    for (size_t i = 0; lcdsim_profile_name(i); i++) {
        if (!lcdsim_profile_load(lcdsim_profile_name(i), &profile, error))
            return EXIT_NO_JUDGEMENT;
        printf("%-16s %2ux%u  %s\n", profile.name, profile.geometry.columns, profile.geometry.rows,
               profile.description);
    }
    return EXIT_PASS;
}

static bool write_limits(lcdsim_rule rule, lcdsim_error *error) {
    for (size_t i = 0; lcdsim_profile_name(i); i++) {
        lcdsim_profile profile;
        if (!lcdsim_profile_load(lcdsim_profile_name(i), &profile, error))
            return false;
        printf("  %-16s", profile.name);
        for (lcdsim_figure figure = 0; figure < LCDSIM_FIGURE_COUNT; figure++)
            if (lcdsim_figure_about(figure)->rule == rule)
                printf("  %s = %s%s", lcdsim_figure_about(figure)->key, figure_of(&profile, figure).text,
                       profile.inferred[figure] ? "†" : "");
        putchar('\n');
    }
    return true;
}

int command_rules(const settings *s, outputs *out, lcdsim_error *error) {
    (void)out;
    lcdsim_rule rule;
    if (s->operand_count == 0) {
        for (rule = 0; rule < LCDSIM_RULE_COUNT; rule++) {
            const lcdsim_rule_info *about = lcdsim_rule_about(rule);
            printf("%-17s  %-7s  %s\n", about->name, lcdsim_severity_name(about->severity), about->meaning);
        }
        return EXIT_PASS;
    }
    if (!lcdsim_rule_find(s->operands[0], &rule)) {
        lcdsim_set_error(error, "unknown rule '%s'; `lcdsim rules` lists them", s->operands[0]);
        return EXIT_NO_JUDGEMENT;
    }
    const lcdsim_rule_info *about = lcdsim_rule_about(rule);
    printf("%s (%s): %s.\nNeeds %s.\n", about->name, lcdsim_severity_name(about->severity), about->meaning,
           about->needs ? about->needs : "an E pulse");
    if (!about->interval)
        printf("To fix it, %s.\n", about->remedy);
    return !about->interval || write_limits(rule, error) ? EXIT_PASS : EXIT_NO_JUDGEMENT;
}
