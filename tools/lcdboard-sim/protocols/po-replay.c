// SPDX-License-Identifier: GPL-2.0
/* What recorded exchanges tell about a board of the PO Series. */

#include <string.h>

#include "../engine/replay.h"
#include "po.h"

#define MAX_DIGITS	4

/* Finds the setting of a Get, and the number in its reply, which @text gets without bit 7. */
static bool find_number(const struct recorded *request, const struct recorded *reply, struct reading *r,
			char text[MAX_REPLY + 1])
{
	const char *colon;

	if (request->len != SHORT_LENGTH || request->data[1] != SHORT_TYPE)
		return false;

	/* The answer to Power Status holds no value. */
	for_each_setting(setting, r->board)
		if (setting->key->get_code == request->data[2] &&
		    setting->key->forms & FORM_QUERY && !key_is(setting->key, "power"))
			r->setting = setting;

	for (size_t i = 0; i < reply->len; i++)
		text[i] = reply->data[i] & 0x7f;
	text[reply->len] = '\0';

	colon = memchr(text, ':', reply->len);
	if (!r->setting || !colon)
		return false;

	r->start = colon + 1 + strspn(colon + 1, " ") - text;
	r->end = r->start + strspn(text + r->start, "-0123456789ABCDEFabcdef");
	text[r->end] = '\0';

	return r->start < r->end && r->end - r->start <= MAX_DIGITS;
}

bool po_read_reply(const struct recorded *request, const struct recorded *reply, struct reading *r)
{
	u64 styles = r->board->chain->styles;
	char text[MAX_REPLY + 1];
	char *end;

	if (!find_number(request, reply, r, text))
		return false;

	r->cell = r->setting->cells;
	r->value = strtol(text + r->start, &end, styles & STYLE_HEX_REPLIES ? 16 : 10);
	r->understood = !*end;

	if (key_is(r->setting->key, "color_temperature") && r->value == TEMPERATURE_USER_GET)
		r->value = TEMPERATURE_USER_SET;
	if (key_is(r->setting->key, "sharpness") && styles & STYLE_SIGNED_SHARPNESS)
		r->value += SHARPNESS_ZERO;

	return true;
}

u64 po_infer_styles(struct chain *chain)
{
	u64 styles = 0;

	for_each_record(record, chain->replay) {
		struct reading r = { .board = chain->boards };
		char text[MAX_REPLY + 1];

		if (!find_number(&record->request, &record->reply, &r, text))
			continue;
		if (strpbrk(text + r.start, "ABCDEFabcdef"))
			styles |= STYLE_HEX_REPLIES;
		if (text[r.start] == '-' && key_is(r.setting->key, "sharpness"))
			styles |= STYLE_SIGNED_SHARPNESS;
	}

	return styles;
}
