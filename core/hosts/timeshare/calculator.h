#pragma once

#include <map>
#include <string>
#include <string_view>

namespace multidrop::timeshare {

// Arithmetic with + - * / **, brackets, SQRT and variables. "NAME = expression" sets one.
class Calculator {
public:
    // Returns the line's value, to twelve figures. Throws Error.
    std::string evaluate(std::string_view line);

private:
    double sum();
    double product();
    double signedPower();
    double primary();
    std::string name();
    bool accept(std::string_view symbol);

    std::map<std::string, double> variables_;
    std::string_view rest_;
    int depth_ = 0;
};

}  // namespace multidrop::timeshare
