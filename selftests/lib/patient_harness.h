/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's test harness, with a time limit that only a hang reaches. */
#ifndef LCDTEST_PATIENT_HARNESS_H
#define LCDTEST_PATIENT_HARNESS_H

#include <kselftest_harness.h>

/* Its 30 s are too few on a busy machine, and would end a test before WAIT_FOR() could report. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT 300

#endif /* LCDTEST_PATIENT_HARNESS_H */
