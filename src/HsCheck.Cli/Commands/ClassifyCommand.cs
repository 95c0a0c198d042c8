using System.CommandLine;
using HsCheck.Checking;
using HsCheck.Cli.Reports;
using HsCheck.Cli.Terminal;
using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Cli.Commands;

/// <summary><c>hscheck classify FORMULA</c></summary>
internal static class ClassifyCommand
{
    private const int TreeRows = 40;

    private static readonly Argument<string> FormulaText = new("FORMULA");

    public static Command Create(string name) =>
        new Command(name, "Show how a formula parses, its fragment and its engine") { FormulaText }.With(
            [Options.TextOrJson, Options.Output, Options.Engine, Options.Semantics, Options.Time],
            Run
        );

    private static ExitCode Run(ParseResult parsed)
    {
        Formula formula = Formula.Parse(parsed.GetRequiredValue(FormulaText));
        Time time = parsed.GetValue(Options.Time) ?? Time.Branching;
        Fragment fragment = Fragment.Of(formula, time);
        (string Name, string Value)[] facts =
        [
            ("formula", formula.ToString()),
            ("fragment", fragment.Name),
            ("complexity", fragment.Complexity),
            ("engine", Dispatcher.Choose(formula, parsed.GetValue(Options.Engine) ?? default, time).Spelling()),
        ];
        Output.Write(parsed.GetValue(Options.Output), writer =>
        {
            if (parsed.GetValue(Options.TextOrJson) == PlainFormat.Json)
            {
                Json.Document(writer, json =>
                    Array.ForEach([.. facts, ("time", time.Spelling())], ((string Name, string Value) fact) =>
                        json.WriteString(fact.Name, fact.Value)
                    )
                );
                return;
            }

            foreach ((string name, string value) in facts)
                writer.WriteLine($"{name,-12}{Names.Visible(value)}");
            foreach ((int index, string row) in Tree(formula, "", "").Take(TreeRows + 1).Index())
                writer.WriteLine($"{(index == 0 ? "parsed as" : ""),-12}{(index < TreeRows ? Names.Visible(row) : "…")}");
        });
        return ExitCode.Passed;
    }

    private static IEnumerable<string> Tree(Formula formula, string lead, string indent)
    {
        yield return lead
            + formula switch
            {
                Not => "not",
                Chain chain => chain.Connective.Spelling(),
                Chop => "chop",
                Temporal temporal => FormulaPrinter.Symbol(temporal),
                Modality modality => FormulaPrinter.Symbol(modality),
                _ => Names.Cut(formula.ToString(), 100),
            };
        for (int i = 0; formula is not Atom && i < formula.Operands.Length; i++)
        {
            bool isLast = i == formula.Operands.Length - 1;
            foreach (
                string row in Tree(formula.Operands[i], indent + (isLast ? "└─ " : "├─ "), indent + (isLast ? "   " : "│  "))
            )
            {
                yield return row;
            }
        }
    }
}
