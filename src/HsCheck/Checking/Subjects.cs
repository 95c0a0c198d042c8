using HsCheck.Formats;
using HsCheck.Formats.Verilog;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Gates;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>Opens a file as the options ask.</summary>
internal static class Subjects
{
    /// <summary>What tells two models of one file apart. Only a design has several.</summary>
    public static string VariantOf(string path, CheckOptions options) =>
        VerilogReader.IsNamed(path) ? string.Join('\0', options.DesignArguments) : "";

    public static Subject Load(string path, CheckOptions options, Budget budget) =>
        ModelLoader.Load(path, budget, options.Elaboration, options.DescribesTable) is var subject
        && (subject, options.ResetCondition) is (DesignModel design, { } reset)
            ? DeepStack.Run(() => AfterReset(design, reset, budget))
            : subject;

    /// <summary>The condition is resolved on the design as it is, like any invariant.</summary>
    private static DesignModel AfterReset(DesignModel model, Formula reset, Budget budget) =>
        model.Use(
            () => budget,
            _ =>
            {
                var options = new CheckOptions { Engine = Engine.Sat };
                var invariant = new Stated(reset.Origin, Language.Invariant, Languages.RequireOfOneState(reset, "--reset"));
                var states = (GateSet)
                    PreparedModel.Use(model, invariant, options, budget, prepared =>
                        prepared.Model == model
                            ? new StructureChoice(model, prepared.Resolve(budget), options, budget)
                                .ForSat()
                                .Problem.Expressions.Where(prepared.Formula)
                            : throw reset.Origin.Error(
                                "--reset speaks of the first cycle, which has none before it; leave prev and edges out"
                            )
                    );
                return ResetCycle.After(model.Design, states.Signal, budget).AsModel(budget);
            }
        );
}
