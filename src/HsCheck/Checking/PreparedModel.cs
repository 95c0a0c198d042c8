using HsCheck.Evidence.Doubts;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Gates;
using HsCheck.Models.Listed;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>A formula with its words spelt out, and a model that has the names which that needs.</summary>
/// <param name="Model">The model, or its product with what <c>prev</c> remembers.</param>
/// <param name="Formula">The formula.</param>
/// <param name="Options">The options, with their fairness conditions spelt out too.</param>
/// <param name="Words">What has spelt them out.</param>
internal sealed record PreparedModel(Model Model, Formula Formula, CheckOptions Options, WordExpander Words)
{
    private const int KeptModels = 4;

    /// <summary>Runs work with the use of that model. The given one must be in use.</summary>
    /// <exception cref="InputException">A word does not fit the model.</exception>
    public static T Use<T>(Model model, Formula formula, CheckOptions options, Budget budget, Func<PreparedModel, T> work)
    {
        budget.EnterPhase("preparing the formula");
        DeclaredTypes.Require(options.Declared, model, budget);
        foreach (Formula part in options.Fairness.Append(formula))
            model.ReadExpressions(part, budget);
        DeadlockPolicy policy = model.PolicyFor(options.Deadlocks);
        var words = new WordExpander(new ModelSchema(model, policy, budget), budget);
        formula = words.Expand(formula);
        options = options.Fairness.Count == 0 ? options : options with { Fairness = [.. options.Fairness.Select(words.Expand)] };
        if (words.Names.All.Count == 0)
            return work(new PreparedModel(model, formula, options, words));
        Model product = Remembering(model, words, policy, budget);
        return product.Use(() => budget, _ => work(new PreparedModel(product, formula, options, words)));
    }

    /// <inheritdoc cref="StructureChoice.Resolve"/>
    public Property Resolve(Budget budget) => StructureChoice.Resolve(Model, Formula, Options, budget, Words.Warnings);

    /// <summary>The checks of a spec often remember the same, and then share the product and all that is found out about it.</summary>
    private static Model Remembering(Model model, WordExpander words, DeadlockPolicy policy, Budget budget)
    {
        string key =
            $"{policy}\0{string.Join('\0', words.Names.All.Select(each => $"{each is Derived.PreviousValue}{each.Name}"))}";
        lock (model.Remembering)
        {
            if (!model.Remembering.Remove(key, out (Model Model, Warning[] Warnings) product))
            {
                var warnings = new List<Warning>();
                Model made = words
                    .Names.All.GroupBy(each => each.Stage)
                    .OrderBy(stage => stage.Key)
                    .Aggregate(model, (before, stage) => Product(before, [.. stage], policy, warnings, budget));
                product = (made, [.. warnings]);
            }

            if (model.Remembering.Count == KeptModels)
                model.Remembering.RemoveAt(0);
            if (words.Names.AreSpeltOut)
                model.Remembering.Add(key, product);
            words.Warnings.AddRange(product.Warnings);
            return product.Model;
        }
    }

    private static Model Product(Model model, Derived[] stage, DeadlockPolicy policy, List<Warning> warnings, Budget budget)
    {
        Model own = (model as CircuitModel)?.Twin(budget) ?? model;
        Model product = own.Use(() => budget, _ => Build());

        // Dead ends are counted in the model of the file, and its product has none once they have loops.
        if ((model.DeadlockWarnings.GetValueOrDefault(policy) ?? OfDeadlocks()) is { } known)
            product.DeadlockWarnings[policy] = known;
        return product;

        Warning[]? OfDeadlocks() =>
            own is ListedModel || policy == DeadlockPolicy.Loop
                ? own.Use(() => budget, _ => Pitfalls.Deadlocks(own.Open(policy, budget)))
                : null;

        Model Build()
        {
            Structure structure = own is CircuitModel gates ? gates.OpenGates(policy, budget) : own.OpenListed(policy, budget);
            var remembered = new Dictionary<string, string[]>(model.Remembered);
            Memory[] memories = Array.ConvertAll(stage, derived => MemoryOf(derived, structure, remembered, warnings, budget));
            return structure is GateStructure open
                ? RememberingModel.Of(open, memories, remembered, budget)
                : new ListedMemory((ListedStructure)structure, memories, budget).Model(remembered);
        }
    }

    /// <summary>No guard can excuse what is remembered, so it must be defined in every reachable state.</summary>
    private static Memory MemoryOf(
        Derived derived,
        Structure structure,
        Dictionary<string, string[]> remembered,
        List<Warning> warnings,
        Budget budget
    )
    {
        Reference? variable = (derived as Derived.PreviousValue)?.Of;
        Formula expression = variable is null
            ? ((Derived.PreviousTruth)derived).Of
            : new Comparison(
                variable.Origin,
                variable,
                Comparator.Equal,
                new Reference(variable.Origin, variable.Name) { IsComputed = true }
            );
        Property property = new PropertyResolver(new ModelSchema(structure.Model, structure.Policy, budget), budget).Resolve(
            expression,
            Time.Branching,
            []
        );
        var problem = new Problem(
            structure,
            new Setting(property.Resolution, Semantics.NonStrict, Time.Branching, TimeAmount.One, Engine.Auto),
            budget
        );
        string[] names = [.. property.Atoms.SelectMany(problem.Expressions.Atoms.NamesIn).Distinct()];
        remembered[structure.Source.Dialect.Variable(derived.Name)] =
        [
            .. names.SelectMany(name => remembered.GetValueOrDefault(name) ?? [name]),
        ];
        warnings.AddRange(property.Warnings);
        if (variable is null)
        {
            string? why = names.Select(structure.Vocabulary.WhyOnSteps).OfType<string>().FirstOrDefault();
            return new Memory.OfSet(derived.Name, problem.Expressions.Where(expression), why);
        }

        if (structure is GateStructure)
            problem.Expressions.Where(expression);
        return new Memory.OfVariable(derived.Name, names[0]);
    }
}
