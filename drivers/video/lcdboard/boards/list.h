/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDBOARD_BOARDS_LIST_H
#define _LCDBOARD_BOARDS_LIST_H

#include <linux/lcdboard/model.h>

/* Every model and its symbol in Kconfig, in the order in which users see them. */
#define LCDBOARD_MODELS(each)				\
	each(lcdboard_g19al_02, MODEL_G19AL_02)		\
	each(lcdboard_sgx_1920, MODEL_SGX_1920)		\
	each(lcdboard_galaxy_4, MODEL_GALAXY_4)		\
	each(lcdboard_po_series, MODEL_PO_SERIES)	\
	each(lcdboard_lg_signage, MODEL_LG_SIGNAGE)	\
	each(lcdboard_lg_tv, MODEL_LG_TV)		\
	each(lcdboard_digital_view, MODEL_DIGITAL_VIEW)	\
	each(lcdboard_nec_multisync, MODEL_NEC_MULTISYNC) \
	each(lcdboard_samsung_mdc, MODEL_SAMSUNG_MDC)	\
	/* end of the list */

/* One declaration of them all, which the array of their addresses ends. */
#define LCDBOARD_WITH_COMMA(symbol, ...) symbol,
extern const struct lcdboard_model LCDBOARD_MODELS(LCDBOARD_WITH_COMMA)
	*const lcdboard_models[];

#endif /* _LCDBOARD_BOARDS_LIST_H */
