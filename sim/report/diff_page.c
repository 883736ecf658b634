#include "diff_page.h"

#include "diff_report.h"
#include "page.h"

bool write_diff_page(const trace_diff *diff, timeline *const sides[SIDES], FILE *out, lcdsim_error *error) {
    json_t *data = json_pack("{so s[oo] s[oo]}", "diff", json_of_diff(diff), "reports",
                             json_of_timeline(sides[OLD]), json_of_timeline(sides[NEW]), "flaws",
                             json_of_text(diff->incomplete[OLD]), json_of_text(diff->incomplete[NEW]));
    return write_page("diff.html", data, (timeline *const[]){sides[OLD], sides[NEW], NULL}, out, error);
}
