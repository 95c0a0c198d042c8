using HsCheck.Checking;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Output;
using HsCheck.Resolving;
using HsCheck.Sentences;

namespace HsCheck.Reports.Jobs;

/// <summary>What <c>classify</c> says of a formula.</summary>
internal sealed class Classification : SummaryReport
{
    private const int TreeRows = 40;

    private readonly Formula _formula;
    private readonly List<(string Name, string Value)> _facts = [];

    public Classification(Formula written, CheckOptions options)
        : base(options.For(written))
    {
        var summed = new List<Measure>();
        _formula = written.Language != Language.Sentence ? written : Meaning.Of(written, IsTakenAsNeverNegative);
        (Time time, Engine asked) = (Options.Time, _formula == written ? options.Engine : Engine.Auto);
        _facts.AddRange([
            ("formula", _formula.ToString()),
            ("fragment", Fragment.Of(_formula, time).Name),
            ("complexity", Fragment.Of(_formula, time).Complexity),
            ("engine", Plan.OnListedStates(Property.Unresolved(_formula, time), asked).Spelling()),
        ]);
        if (_formula == written)
            return;
        _facts.InsertRange(0, [("sentence", written.ToString())]);
        _facts.Insert(2, ("options", "--time linear --semantics non-strict"));
        if (summed.Count > 0)
        {
            _facts.Insert(
                3,
                ("assuming", $"that {string.Join(" and ", summed.Select(each => $"{each.Number}").Distinct())} is never negative")
            );
        }

        bool IsTakenAsNeverNegative(Measure measure)
        {
            summed.Add(measure);
            return true;
        }
    }

    private protected override void WriteFields(Json json)
    {
        _facts.ForEach(fact => json.WriteString(fact.Name, fact.Value));
        json.WriteString("time", Options.Time.Spelling());
        json.WriteString("semantics", Options.Semantics.Spelling());
    }

    private protected override void WriteText(TextWriter writer)
    {
        foreach ((string name, string value) in _facts)
            writer.WriteLine($"{name,-12}{Names.Visible(value)}");
        foreach ((int index, string row) in Tree(_formula, "", "").Take(TreeRows + 1).Index())
            writer.WriteLine($"{(index == 0 ? "parsed as" : ""),-12}{(index < TreeRows ? Names.Visible(row) : "…")}");
    }

    private static IEnumerable<string> Tree(Formula node, string lead, string indent)
    {
        string top = node switch
        {
            Not => "not",
            Chain chain => chain.Connective.Spelling(),
            Chop => "chop",
            Temporal temporal => FormulaPrinter.Symbol(temporal),
            Modality modality => FormulaPrinter.Symbol(modality),
            _ => Names.Cut(node.ToString(), 100),
        };
        IEnumerable<string> below =
            from operand in (node is Atom ? [] : node.Operands).Index()
            let isLast = operand.Index == node.Operands.Length - 1
            from row in Tree(operand.Item, indent + (isLast ? "└─ " : "├─ "), indent + (isLast ? "   " : "│  "))
            select row;
        return below.Prepend(lead + top);
    }
}
