// Trims LLVM's code generator for unoptimised builds, which its C interface cannot do.

#include "llvm/CodeGen/Passes.h"
#include "llvm/CodeGen/TargetPassConfig.h"
#include "llvm/Target/RegisterTargetPassConfigCallback.h"

using namespace llvm;

static void trim(TargetMachine &machine, PassManagerBase &, TargetPassConfig *passes) {
    if (machine.getOptLevel() != CodeGenOptLevel::None) return;

    // Each variable stays in one slot of the frame, so there are no moves to follow. Looking for
    // them is a seventh of a build.
    passes->disablePass(&LiveDebugValuesID);
    passes->disablePass(&RemoveRedundantDebugValuesID);

    // These serve garbage collectors, exceptions and instrumentation, which our IR never asks for.
    for (const char *unused :
         {&FEntryInserterID, &FixupStatepointCallerSavedID, &FuncletLayoutID,
          &GCMachineCodeAnalysisID, &MachineSanitizerBinaryMetadataID, &PatchableFunctionID,
          &RemoveLoadsIntoFakeUsesID, &StackMapLivenessID, &XRayInstrumentationID}) {
        passes->disablePass(unused);
    }

    // Every jump takes its long form, so the assembler need not search for the sizes.
    machine.Options.MCOptions.MCRelaxAll = true;
}

// Applies to every later code generator of the process.
extern "C" void flang_trim_unoptimized_pipeline() { new RegisterTargetPassConfigCallback(trim); }
