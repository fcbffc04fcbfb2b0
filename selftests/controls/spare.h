/* SPDX-License-Identifier: GPL-2.0 */
/* The fixture of tests that put one model after another on the spare port. */
#ifndef CONTROLS_SPARE_H
#define CONTROLS_SPARE_H

#include "harness.h"
#include "rig.h"

FIXTURE(spare) {
	struct rig rig;
};

FIXTURE_SETUP(spare)
{
	NEED_SIMULATOR();
}

FIXTURE_TEARDOWN(spare)
{
	char wire[VALUE_SIZE];

	if (_metadata->exit_code == KSFT_FAIL && !sim_query("spare", wire, sizeof(wire), "wire"))
		TH_LOG("the last traffic: %s", wire);
	spare_detach();
}

#define ATTACH(model, first)						\
	do {								\
		spare_detach();						\
		ASSERT_EQ(0, rig_attach(RIG, model, first));		\
	} while (0)

#define for_each_model(model, mask) \
	for (unsigned int model = (mask) & -(mask); model; model = next_model(mask, model))

static inline unsigned int next_model(unsigned int mask, unsigned int model)
{
	mask &= ~(2 * model - 1);

	return mask & -mask;
}

#endif /* CONTROLS_SPARE_H */
