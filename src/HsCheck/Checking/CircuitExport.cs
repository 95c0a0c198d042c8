using HsCheck.Circuits;
using HsCheck.Formats.Aiger;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Gates;
using HsCheck.Models.Listed;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>Models and safety checks as AIGER circuits.</summary>
internal static class CircuitExport
{
    /// <summary>A check's netlist. AIGER asks its constraints of the bad frame too, so there a guard is excused.</summary>
    public static AigerCircuit Of(Netlist check, Model model) =>
        new(check with { Constraints = [.. check.Constraints, .. check.Guards.Select(guard => guard | check.Bad)], Guards = [] })
        {
            Bads = [check.Bad],
            Symbols = SymbolsOf(check, model),
        };

    /// <summary>A circuit whose one bad signal can be reached exactly when a check is violated.</summary>
    /// <exception cref="InputException">The formula is no safety check, or does not fit the model.</exception>
    public static AigerCircuit OfCheck(Model model, Formula formula, CheckOptions options) =>
        Using(model, options, budget => PreparedModel.Use(model, formula, options, budget, prepared =>
            {
                (Property property, Model own) = (prepared.Resolve(budget), prepared.Model);
                CheckOptions reading = prepared.Options.For(formula);
                if (property.Language == Language.Sentence && new SentenceParts(own, property, reading, budget) is var parts)
                {
                    property = parts is { OnRuns: [], HasFairness: false }
                        ? parts.Finite
                        : throw formula.Origin.Error(
                            "a sentence is a circuit only if its every failure is a finite path, and there is no fairness"
                        );
                }

                return property.IsSafety
                    ? Of(new StructureChoice(own, property, reading, budget).ForSat().Sat.NetlistOf(property), own)
                    : throw formula.Origin.Error(
                        "only a safety check is a circuit: CTL or LTL whose every failure is a finite path, or HS with B, E, D, chop and always under leading [A]"
                    );
            }));

    /// <summary>
    /// A model with an output for each letter. A choice that the model forbids leads to a frame that a constraint rules out.
    /// </summary>
    public static AigerCircuit OfModel(Model model, CheckOptions options) =>
        (model as AigerModel)?.File ?? Using(model, options, budget =>
        {
            DeadlockPolicy policy = model.PolicyFor(options.Deadlocks);
            Structure structure = model is CircuitModel gates
                ? gates.OpenGates(policy, budget)
                : model.OpenListed(policy, budget);
            NetlistEncoding encoding = structure.Space is GateSpace space
                ? space.Encoding
                : new GraphEncoding((ListedSpace)structure.Space);
            NetlistBuilder steps = encoding.NewMonitor();
            if (encoding.Netlist.Guards is [_, ..] guards)
                steps.Constraints.Add(!steps.Latch(_ => !steps.Circuit.All(guards)));
            Netlist netlist = (encoding.Netlist with { Guards = [] }).With(steps.Build(steps.Circuit.False));
            string[] letters = [.. structure.Vocabulary.Letters];
            return new AigerCircuit(netlist)
            {
                Outputs = Array.ConvertAll(letters, letter => encoding.SignalOf(structure.Where(letter)!.Value.Holds)),
                Symbols = [.. SymbolsOf(netlist, model), .. letters.Select((letter, place) => new Symbol('o', place, letter))],
            };
        });

    private static T Using<T>(Model model, CheckOptions options, Func<Budget, T> work) =>
        DeepStack.Run(() => model.Use(() => options.NewBudget(), work));

    private static Symbol[] SymbolsOf(Netlist netlist, Model model)
    {
        Dictionary<int, string> names = (model as CircuitModel)?.SlotNames().ToDictionary() ?? [];
        return [.. Named('i', netlist.Inputs), .. Named('l', netlist.Latches.Select(latch => latch.Slot))];

        IEnumerable<Symbol> Named(char section, IEnumerable<int> slots) =>
            from slot in slots.Index()
            where names.ContainsKey(slot.Item)
            select new Symbol(section, slot.Index, names[slot.Item]);
    }
}
