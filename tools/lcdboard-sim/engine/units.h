/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_UNITS_H
#define LCDBOARD_SIM_UNITS_H

#define NS_PER_US	1000ULL
#define NS_PER_MS	1000000ULL
#define NS_PER_S	1000000000ULL
#define NEVER		(~0ULL)

#endif /* LCDBOARD_SIM_UNITS_H */
