/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDBOARD_BOARDS_LIST_H
#define _LCDBOARD_BOARDS_LIST_H

#include <linux/lcdboard/model.h>

/* Every model, in the order in which users see them. */
#define LCDBOARD_MODELS(each)		\
	each(lcdboard_g19al_02)		\
	each(lcdboard_sgx_1920)		\
	each(lcdboard_galaxy_4)		\
	each(lcdboard_po_series)	\
	each(lcdboard_lg_signage)	\
	each(lcdboard_lg_tv)		\
	each(lcdboard_digital_view)	\
	each(lcdboard_samsung_mdc)	\
	/* end of the list */

/* One declaration of them all, which the array of their addresses ends. */
#define LCDBOARD_WITH_COMMA(symbol) symbol,
extern const struct lcdboard_model LCDBOARD_MODELS(LCDBOARD_WITH_COMMA)
	*const lcdboard_models[];

#endif /* _LCDBOARD_BOARDS_LIST_H */
