# SPDX-License-Identifier: GPL-2.0

bench: ## measure the driver in the guest against the wire and a bare loop; ONLY= picks a model or a part
	@tools/guest/need guest test
	@tools/guest/run --kernel $(KERNEL) --no-serdev --timeout 3000 \
		--copy build/bin/lcdboard-sim -- bench $(ONLY)

.PHONY: bench
