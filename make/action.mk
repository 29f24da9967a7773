ACTIONLINT_VERSION := v1.7.12
ACTIONLINT := $(CACHE)/actionlint-$(ACTIONLINT_VERSION)/actionlint

.PHONY: lint-action

test: lint-action

lint-action: $(ACTIONLINT)
	sh make/lint-action.sh $(ACTIONLINT)

$(ACTIONLINT):
	GOBIN=$(dir $@) go install github.com/rhysd/actionlint/cmd/actionlint@$(ACTIONLINT_VERSION)
