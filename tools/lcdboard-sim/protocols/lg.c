// SPDX-License-Identifier: GPL-2.0
/* Finds LG's requests in the bytes from the host, and counts those that no host should send. */

#include <ctype.h>
#include <string.h>

#include "lg.h"

#define COMMAND_LENGTH	2

/* What looks like a query of dd makes a wall of 15 by 15. */
static bool is_harmful(const struct key *key, int data)
{
	return (key_is(key, "energy_saving") && data == LG_SAVING_SCREEN_OFF) ||
	       (key_is(key, "wall_size") && data == SET_ID_QUERY);
}

/* Signage has every command of a TV. Its others are harmless there, and tell the two apart. */
static bool is_forbidden(const struct set_id_frame *frame)
{
	static const struct key old_input = { .prefix = "k", .code = 'b', .forms = FORM_SET };

	if (!frame->nr_fields || set_id_names(frame, &old_input))
		return false;

	for (size_t i = 0; i < ARRAY_SIZE(lg_signage.tables); i++)
		for (const struct key *key = lg_signage.tables[i]; key->name; key++)
			if (set_id_names(frame, key))
				return is_harmful(key, set_id_data(frame));

	return true;
}

/* A request starts with two letters and a space. One for a G19AL-02 is kept, to be skipped. */
static bool may_start_request(const u8 *bytes, size_t len)
{
	if (bytes[0] == SET_ID_G19AL_LETTER)
		return true;

	for (size_t i = 0; i < len && i < COMMAND_LENGTH; i++)
		if (!isalpha(bytes[i]))
			return false;

	return len <= COMMAND_LENGTH || bytes[COMMAND_LENGTH] == ' ';
}

void lg_receive(struct chain *chain, u8 byte)
{
	struct set_id_frame frame;

	if (chain->frame_len == MAX_FRAME)
		chain->frame_len = 0;

	chain->frame[chain->frame_len++] = byte;
	while (chain->frame_len && !may_start_request(chain->frame, chain->frame_len))
		memmove(chain->frame, chain->frame + 1, --chain->frame_len);
	if (byte != '\r' || !chain->frame_len)
		return;

	if (chain->frame[0] != SET_ID_G19AL_LETTER &&
	    set_id_parse(chain->model, chain->frame, chain->frame_len, &frame)) {
		chain->forbidden += is_forbidden(&frame);
		set_id_deliver(chain, &frame);
	}
	chain->frame_len = 0;
}
