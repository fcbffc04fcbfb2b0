/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What each protocol needs beyond bytes in and out. The core calls these hooks, and they call
 * back into it with the same job. core/hooks.h describes each hook.
 */
#ifndef _LCDBOARD_HOOKS_LIST_H
#define _LCDBOARD_HOOKS_LIST_H

#include <linux/string.h>

#include "core/hooks.h"

extern const struct lcdboard_hooks lcdboard_set_id_hooks;
extern const struct lcdboard_hooks lcdboard_opcode_hooks;
extern const struct lcdboard_hooks lcdboard_checksum_hooks;
extern const struct lcdboard_hooks lcdboard_mdc_hooks;
extern const struct lcdboard_hooks lcdboard_nec_hooks;

static inline const struct lcdboard_hooks *lcdboard_hooks_of(const struct lcdboard_protocol *protocol)
{
	static const struct lcdboard_hooks none;

	if (LCDBOARD_BUILT(PROTOCOL_SET_ID) && protocol == &lcdboard_set_id_protocol)
		return &lcdboard_set_id_hooks;
	if (LCDBOARD_BUILT(PROTOCOL_OPCODE) && protocol == &lcdboard_opcode_protocol)
		return &lcdboard_opcode_hooks;
	if (LCDBOARD_BUILT(PROTOCOL_CHECKSUM) && protocol == &lcdboard_checksum_protocol)
		return &lcdboard_checksum_hooks;
	if (LCDBOARD_BUILT(PROTOCOL_MDC) && protocol == &lcdboard_mdc_protocol)
		return &lcdboard_mdc_hooks;
	if (LCDBOARD_BUILT(PROTOCOL_NEC) && protocol == &lcdboard_nec_protocol)
		return &lcdboard_nec_hooks;

	return &none;
}

/*
 * A display that has refused the usual code of a word may take another of its codes.
 * Return: the one @after that, or the first for NULL; NULL if the @value has no more.
 */
static inline const struct lcdboard_word *lcdboard_other_code(const struct lcdboard_control *control,
							      s32 value, const struct lcdboard_word *after)
{
	const struct lcdboard_word *word = lcdboard_word_of(control, value);

	for (const struct lcdboard_word *other = after ? after + 1 : control->replies; word && other->name; other++)
		if (!strcmp(other->name, word->name))
			return other;

	return NULL;
}

#endif /* _LCDBOARD_HOOKS_LIST_H */
