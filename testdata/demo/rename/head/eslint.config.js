export default [
  {
    rules: {
      eqeqeq: "warn",
      "no-undef": "error",
      "no-unused-vars": "warn",
      "no-var": "warn",
      "object-shorthand": "warn",
      "prefer-const": "warn",
      "prefer-template": "warn",
    },
  },
];
