package org.backmix.kinetics;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes out the loops of {@link GasRates} as bytecode, operation for operation. */
final class RateKernelGenerator {
  /** HotSpot compiles no method of over 8,000 bytes, so a longer one goes on in another. */
  private static final int LONG_ENOUGH = 4000;

  private static final String NAME = Type.getInternalName(RateKernel.class) + "Generated";
  private static final String OBJECT = Type.getInternalName(Object.class);

  private final GasRates tables;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
  private String descriptor = "";
  private int continuations;

  private RateKernelGenerator(GasRates tables) {
    this.tables = tables;
  }

  static RateKernel generate(GasRates tables) {
    try {
      byte[] bytes = new RateKernelGenerator(tables).write();
      Class<?> type = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
      return type.asSubclass(RateKernel.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("generated rates could not be loaded", e);
    }
  }

  private byte[] write() {
    String[] interfaces = {Type.getInternalName(RateKernel.class)};
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, OBJECT, interfaces);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);

    startMethod("reverseRatios", "([D[D[D)V");
    reverseRatios();
    startMethod("rates", "([D[D[D[D)V");
    rates();
    endMethod();
    return writer.toByteArray();
  }

  private void reverseRatios() {
    int e = 1;
    int r = 2;
    int ratios = 3;
    for (int g : tables.reversible) {
      continueIfLong();
      code.visitVarInsn(Opcodes.ALOAD, ratios);
      code.visitLdcInsn(g);
      side(e, GasStep.WIDTH * g + GasStep.SIDE);
      side(r, GasStep.WIDTH * g);
      code.visitInsn(Opcodes.DMUL);
      code.visitInsn(Opcodes.DASTORE);
    }
  }

  private void rates() {
    int c = 1;
    int k = 2;
    int ratios = 3;
    int out = 4;
    for (int g = 0; g < tables.steps.length; g++) {
      continueIfLong();
      code.visitVarInsn(Opcodes.ALOAD, out);
      code.visitLdcInsn(g);
      element(k, g);
      side(c, GasStep.WIDTH * g);
      element(ratios, g);
      side(c, GasStep.WIDTH * g + GasStep.SIDE);
      code.visitInsn(Opcodes.DMUL);
      code.visitInsn(Opcodes.DSUB);
      code.visitInsn(Opcodes.DMUL);
      code.visitInsn(Opcodes.DASTORE);
    }
  }

  /** Pushes the product over one side of a step. */
  private void side(int array, int at) {
    element(array, tables.molecules[at]);
    for (int i = 1; i < GasStep.SIDE && tables.molecules[at + i] != tables.one; i++) {
      element(array, tables.molecules[at + i]);
      code.visitInsn(Opcodes.DMUL);
    }
  }

  private void element(int array, int index) {
    code.visitVarInsn(Opcodes.ALOAD, array);
    code.visitLdcInsn(index);
    code.visitInsn(Opcodes.DALOAD);
  }

  private boolean isLong() {
    Label position = new Label();
    code.visitLabel(position);
    return position.getOffset() > LONG_ENOUGH;
  }

  private void continueIfLong() {
    if (isLong()) {
      code.visitVarInsn(Opcodes.ALOAD, 0);
      int local = 1;
      for (Type argument : Type.getArgumentTypes(descriptor)) {
        code.visitVarInsn(argument.getOpcode(Opcodes.ILOAD), local);
        local += argument.getSize();
      }
      String next = "part" + ++continuations;
      code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, NAME, next, descriptor, false);
      startMethod(next, descriptor);
    }
  }

  private void startMethod(String name, String arguments) {
    endMethod();
    descriptor = arguments;
    code = writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
  }

  private void endMethod() {
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }
}
