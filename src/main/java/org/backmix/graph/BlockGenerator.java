package org.backmix.graph;

import static org.objectweb.asm.Opcodes.*;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes a {@link ScalarBlock} as bytecode with no loops and no tables. */
final class BlockGenerator {
  /** HotSpot compiles no method of over 8,000 bytes, and an operand takes up to about 16. */
  private static final int OPERANDS_IN_METHOD = 400;

  /**
   * Past this the code would not stay in the processor's cache, and tables are as quick. A class
   * holds 65,535 constants, and a term of a sum may take nearly four.
   */
  static final int MOST_OPERANDS = 16_000;

  private static final String NAME = Type.getInternalName(ScalarBlock.class) + "Generated";
  private static final String OBJECT = Type.getInternalName(Object.class);

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  /** The local variable that holds each register which the present method has written. */
  private final Map<Integer, Integer> locals = new HashMap<>();

  private MethodVisitor code;
  private int methods;
  private int operands;

  private BlockGenerator() {
    String[] interfaces = {Type.getInternalName(ScalarBlock.Code.class)};
    writer.visit(V17, ACC_FINAL, NAME, null, OBJECT, interfaces);
    code = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    nextMethod();
  }

  /** Code that any number of threads may share, or null if the block is too large. */
  static ScalarBlock.@Nullable Code generate(List<Instruction> instructions) {
    if (instructions.stream().mapToInt(each -> each.args().length).sum() > MOST_OPERANDS) {
      return null;
    }
    BlockGenerator generator = new BlockGenerator();
    instructions.forEach(generator::write);
    return generator.finish();
  }

  private void write(Instruction instruction) {
    int[] args = instruction.args();
    if (operands + args.length > OPERANDS_IN_METHOD) {
      nextMethod();
    }
    for (int k = 0; k < args.length; k++) {
      if (operands++ > 2 * OPERANDS_IN_METHOD) {
        // A very long sum goes on in the next method.
        store(instruction.result());
        nextMethod();
        load(instruction.result());
      }
      load(args[k]);
      if (instruction.op() == Op.SUM) {
        addTerm(instruction.weights()[k], k == 0);
      }
    }
    switch (instruction.op()) {
      case SUM -> {}
      case ADD -> code.visitInsn(DADD);
      case SUBTRACT -> code.visitInsn(DSUB);
      case MULTIPLY -> code.visitInsn(DMUL);
      case DIVIDE -> code.visitInsn(DDIV);
      default -> {
        Op op = instruction.op();
        code.visitMethodInsn(
            INVOKESTATIC,
            Type.getInternalName(Functions.class),
            op == Op.OR_ELSE ? "orElse" : op.name().toLowerCase(Locale.ROOT),
            "(" + "D".repeat(args.length) + ")D",
            false);
      }
    }
    store(instruction.result());
  }

  private void addTerm(double weight, boolean first) {
    boolean subtracts = weight == -1 && !first;
    if (weight != 1 && !subtracts) {
      code.visitLdcInsn(weight);
      code.visitInsn(DMUL);
      operands += weight == -1 ? 0 : 1;
    }
    if (!first) {
      code.visitInsn(subtracts ? DSUB : DADD);
    }
  }

  private void load(int register) {
    Integer local = locals.get(register);
    if (local != null) {
      code.visitVarInsn(DLOAD, local);
    } else {
      code.visitVarInsn(ALOAD, 0);
      code.visitLdcInsn(register);
      code.visitInsn(DALOAD);
    }
  }

  private void store(int register) {
    int local = locals.computeIfAbsent(register, key -> 1 + 2 * locals.size());
    code.visitVarInsn(DSTORE, local);
    code.visitVarInsn(ALOAD, 0);
    code.visitLdcInsn(register);
    code.visitVarInsn(DLOAD, local);
    code.visitInsn(DASTORE);
    operands++;
  }

  private void nextMethod() {
    endMethod();
    code = writer.visitMethod(ACC_STATIC, "part" + methods++, "([D)V", null, null);
    locals.clear();
    operands = 0;
  }

  private void endMethod() {
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  private ScalarBlock.Code finish() {
    endMethod();
    code = writer.visitMethod(ACC_PUBLIC, "run", "([D)V", null, null);
    for (int part = 0; part < methods; part++) {
      code.visitVarInsn(ALOAD, 1);
      code.visitMethodInsn(INVOKESTATIC, NAME, "part" + part, "([D)V", false);
    }
    endMethod();
    try {
      Class<?> made =
          MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), true).lookupClass();
      return (ScalarBlock.Code) made.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
