/* SPDX-License-Identifier: GPL-2.0 */
/* What the tool knows about a protocol, beyond the driver's encoder and decoder. */
#ifndef LCDBOARDCTL_PROTOCOL_H
#define LCDBOARDCTL_PROTOCOL_H

#include "base/bytes.h"
#include "checks.h"

struct probe;
struct search;

/**
 * struct family - the models of a protocol that answer the same queries
 * @prefix: the prefix of the power command in their tables
 * @usual_baud: the speed that their datasheets give
 * @usual_tries: how many queries they get at that speed
 * @has_one_speed: they cannot be set to another, so it is tried only if the user names it
 * @request: the query for each @try, from 0
 * @find_model: asks which model has answered, and returns NULL if that cannot be told. Without
 *	this hook, the model is the one that the user named, or else the family's first.
 * @levels: advice on their line's voltage, or NULL if it is RS-232
 * @silence: why such a board may stay silent, to follow its name; or NULL
 */
struct family {
	u8 prefix;
	int usual_baud;
	unsigned int usual_tries;
	bool has_one_speed;
	struct bytes (*request)(const struct probe *probe, unsigned int try);
	const struct lcdboard_model *(*find_model)(struct search *search);
	const char *levels;
	const char *silence;
};

/**
 * struct protocol - the entry of one protocol; the first group is for detect, the second for report
 * @driver: the driver's half of it
 * @families: in the order in which they are asked, and ending with one that has no request
 * @acts_on_noise: its boards obey single bytes, so they must be found before other probes go out
 * @is_reply: whether @heard, which may still grow, holds a reply to the probe
 * @is_short_reply: the same for all that was heard in the wait. It takes the replies that noise, or
 *	the start of a longer reply, could imitate. May be NULL.
 * @find_ids: puts the candidates that answer into the search's IDs. NULL if there are no set IDs.
 * @checks: ends with one that has no text
 * @unchecked: the assumptions that no query settles; ends with NULL
 * @take_value: the allocated value in a reply. It sets @echoed if the request came back before
 *	that. Without this hook, the driver's decoder gives the value.
 * @answers_another: whether a reply belongs to another request, as a late one does. May be NULL.
 * @has_fixed_digits: a value has exactly the digits that its control states
 * @counts_in_decimal: a value is in decimal, and not in hex
 */
struct protocol {
	const struct lcdboard_protocol *driver;

	const struct family *families;
	bool acts_on_noise;
	bool (*is_reply)(const struct probe *probe, const struct bytes *heard);
	bool (*is_short_reply)(const struct bytes *heard);
	void (*find_ids)(struct search *search, const struct probe *probe, bool gently);

	const struct check *checks;
	const char *const *unchecked;
	char *(*take_value)(const struct bytes *request, const struct bytes *reply, bool *echoed);
	bool (*answers_another)(const struct bytes *request, const struct bytes *reply);
	bool has_fixed_digits;
	bool counts_in_decimal;
};

/* The list ends with NULL. */
extern const struct protocol *const protocols[];

/* NULL if the model's protocol has no entry. */
const struct protocol *protocol_of(const struct lcdboard_model *model);

#endif /* LCDBOARDCTL_PROTOCOL_H */
