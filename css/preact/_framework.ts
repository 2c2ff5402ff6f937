import { createContext, createElement, Fragment } from "preact";
import { useContext, useEffect, useId, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Framework } from "../components/_framework.ts";
import { forwardRef } from "./_forward_ref.ts";

/** Preact 10 or 11, as the components use it. */
export const framework = {
  createElement,
  Fragment,
  forwardRef,
  createContext,
  useContext,
  useMemo,
  useState,
  useEffect,
  useInsertionEffect: useLayoutEffect,
  useId,
} as Framework;
