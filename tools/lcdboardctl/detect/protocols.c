// SPDX-License-Identifier: GPL-2.0
/* The list of protocols. Each has its entry, and all of its code, in a file of its own. */
#include "protocol.h"

extern const struct protocol opcode_protocol, set_id_protocol, checksum_protocol,
	nec_protocol, mdc_protocol;

/* At each speed they are asked in this order, so those that act on noise must come first. */
const struct protocol *const protocols[] = {
	&opcode_protocol,
	&set_id_protocol,
	&checksum_protocol,
	&nec_protocol,
	&mdc_protocol,
	NULL
};

const struct protocol *protocol_of(const struct lcdboard_model *model)
{
	const struct protocol *const *protocol = protocols;

	while (*protocol && (*protocol)->driver != model->protocol)
		protocol++;
	return *protocol;
}
