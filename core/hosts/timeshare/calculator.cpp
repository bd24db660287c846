#include "core/hosts/timeshare/calculator.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop::timeshare {
namespace {

constexpr int maxDepth = 100;
constexpr std::size_t maxVariables = 200;

Error unreadable(std::string_view rest) {
    return Error::badInput(rest.empty() ? "The expression is not finished."
                                        : "Cannot read the expression at: " + std::string(rest));
}

}  // namespace

std::string Calculator::evaluate(std::string_view line) {
    rest_ = line;
    depth_ = 0;
    std::string target = name();
    if (target.empty() || !accept("=")) {
        target.clear();
        rest_ = line;
    }
    const double value = sum() + 0.0;
    if (!trimmed(rest_).empty()) throw unreadable(trimmed(rest_));
    if (!std::isfinite(value)) throw Error::badInput("The result is not a number in range.");
    if (!target.empty()) {
        if (variables_.size() == maxVariables && !variables_.contains(target)) {
            throw Error::badInput("There are too many variables.");
        }
        variables_[target] = value;
    }
    std::array<char, 32> digits{};
    const auto end = std::to_chars(digits.data(), digits.data() + digits.size(), value,
                                   std::chars_format::general, 12);
    return {digits.data(), end.ptr};
}

bool Calculator::accept(std::string_view symbol) {
    rest_ = trimmed(rest_);
    if (!rest_.starts_with(symbol)) return false;
    rest_.remove_prefix(symbol.size());
    return true;
}

std::string Calculator::name() {
    rest_ = trimmed(rest_);
    const auto isLetter = [](char c) { return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z'); };
    const auto length = std::ranges::find_if_not(rest_, isLetter) - rest_.begin();
    std::string word = upperCase(rest_.substr(0, length));
    rest_.remove_prefix(word.size());
    return word;
}

double Calculator::sum() {
    double value = product();
    for (;;) {
        if (accept("+")) {
            value += product();
        } else if (accept("-")) {
            value -= product();
        } else {
            return value;
        }
    }
}

double Calculator::product() {
    double value = signedPower();
    for (;;) {
        if (accept("*")) {
            value *= signedPower();
        } else if (accept("/")) {
            const double divisor = signedPower();
            if (divisor == 0) throw Error::badInput("Division by zero.");
            value /= divisor;
        } else {
            return value;
        }
    }
}

double Calculator::signedPower() {
    if (++depth_ > maxDepth) throw Error::badInput("The expression is nested too deeply.");
    double value = 0;
    if (accept("-")) {
        value = -signedPower();
    } else {
        accept("+");
        value = primary();
        if (accept("**") || accept("^")) value = std::pow(value, signedPower());
    }
    --depth_;
    return value;
}

double Calculator::primary() {
    const std::string word = name();
    if (!word.empty() && word != "SQRT") {
        if (!variables_.contains(word)) throw Error::badInput(word + " has no value.");
        return variables_[word];
    }
    if (accept("(")) {
        const double value = sum();
        if (!accept(")")) throw unreadable(rest_);
        return word.empty() ? value : std::sqrt(value);
    }
    double value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error != std::errc{} || !word.empty()) throw unreadable(rest_);
    rest_.remove_prefix(end - rest_.data());
    return value;
}

}  // namespace multidrop::timeshare
